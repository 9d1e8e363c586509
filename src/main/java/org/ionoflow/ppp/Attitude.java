package org.ionoflow.ppp;

import java.util.List;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.LocalFrame;

/**
 * A satellite's body axes in the IGS convention: z toward the Earth, and x on the sunlit side (Montenbruck and others,
 * 2015, "GNSS satellite geometry and attitude models").
 */
record Attitude(Ecef x, Ecef y, Ecef z) {
    /** The cosine of 10 degrees of inclination. Satellites below it are geostationary, and do not steer their yaw. */
    private static final double EQUATORIAL = 0.985;

    /** With the Sun nearer the orbit's plane than this, some satellites of each system cannot turn fast enough. */
    private static final double LOW_SUN = Math.sin(Math.toRadians(4.5));

    /** Such a turn begins up to 10 degrees of the orbit before noon or midnight, and ends up to 15 after. */
    private static final double TURN_START = Math.toRadians(10);

    private static final double TURN_LENGTH = Math.toRadians(25);
    private static final double SHADOW_RADIUS = 6_500_000;

    static Attitude nominal(SatelliteState state, Ecef sun) {
        Ecef z = state.position().unit().times(-1);
        Ecef normal = state.orbitNormal();
        Ecef y = normal.z() > EQUATORIAL
                ? normal.times(-1)
                : z.cross(sun.minus(state.position())).unit();
        return new Attitude(y.cross(z), y, z);
    }

    /**
     * Whether the satellite may be away from its nominal attitude, as in an eclipse season. Its antenna is then
     * misplaced by up to 0.2 m of range, and its wind-up is off by up to a cycle.
     *
     * @param block as ANTEX names it
     */
    static boolean isUncertain(SatelliteState state, Ecef sun, String block) {
        Ecef sunward = sun.unit();
        Ecef position = state.position();
        if (position.dot(sunward) < 0 && position.cross(sunward).norm() < SHADOW_RADIUS && driftsInShadow(block)) {
            return true;
        }
        Ecef normal = state.orbitNormal();
        if (Math.abs(normal.dot(sunward)) > LOW_SUN) {
            return false;
        }
        double sinceNoon = Math.atan2(normal.dot(sunward.cross(position)), sunward.dot(position));
        // BeiDou 2 stops steering for the whole of such days.
        return block.startsWith("BEIDOU-2") || (sinceNoon + 2 * Math.PI + TURN_START) % Math.PI < TURN_LENGTH;
    }

    private static boolean driftsInShadow(String block) {
        return block.startsWith("GLONASS")
                || List.of("BLOCK II", "BLOCK IIA", "BLOCK IIF").contains(block);
    }

    /**
     * The phase wind-up in cycles, from -0.5 to 0.5, at an antenna that points up and north (Wu and others, 1993). It is
     * added to the measured phase.
     *
     * @param sight the unit vector from the receiver to the satellite
     */
    double windUp(Ecef sight, LocalFrame receiver) {
        Ecef sent = x.minus(sight.times(sight.dot(x))).plus(sight.cross(y));
        Ecef north = receiver.north();
        Ecef received = north.minus(sight.times(sight.dot(north))).plus(sight.cross(receiver.east()));
        return Math.atan2(-sight.dot(sent.cross(received)), sent.dot(received)) / (2 * Math.PI);
    }
}
