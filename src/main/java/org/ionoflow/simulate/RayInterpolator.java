package org.ionoflow.simulate;

import java.util.Arrays;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.Signal;
import org.jspecify.annotations.Nullable;

/** The slowly changing quantities between one station and one satellite, worked out at nodes and interpolated. */
final class RayInterpolator {
    private static final double STEP = 120;

    /** Nodes on each side of an epoch. Six follow a range to well under a millimetre. */
    private static final int SIDE = 3;

    /** The sine of 5 degrees, below which the receivers do not track. */
    private static final double LOWEST_SINE = 0.0872;

    private final SimulatedSatellite spacecraft;
    private final Ecef site;
    private final Ecef up;
    private final TecIntegrator ionosphere;
    private final double zenithDelay;
    private final double firstNode;
    private final double[] roughSines;
    private final @Nullable Node[] nodes;

    /**
     * @param direction a unit vector
     * @param range metres, with the satellite's clock and the troposphere
     * @param tec TECU, without bubbles
     */
    record Node(Ecef direction, double range, double tec) {}

    /** For the epochs from {@code first} to {@code last}, with a plain troposphere or none. */
    RayInterpolator(
            SimulatedSatellite spacecraft,
            Geodetic station,
            TecIntegrator ionosphere,
            double first,
            double last,
            boolean troposphere) {
        this.spacecraft = spacecraft;
        this.ionosphere = ionosphere;
        site = station.toEcef();
        up = Ecef.toward(station.latitude(), station.longitude());
        zenithDelay = troposphere ? 2.4 * Math.exp(-station.height() / 8000) : 0;
        firstNode = STEP * (Math.floor(first / STEP) - SIDE + 1);
        nodes = new Node[(int) ((last - firstNode) / STEP) + SIDE + 1];
        roughSines = new double[nodes.length];
        Arrays.setAll(
                roughSines,
                node -> up.dot(spacecraft
                        .orbit()
                        .position(firstNode + node * STEP, 0)
                        .minus(site)
                        .unit()));
    }

    boolean inView(double time) {
        double position = (time - firstNode) / STEP;
        int node = (int) position;
        return roughSines[node] + fraction(time, node) * (roughSines[node + 1] - roughSines[node]) >= LOWEST_SINE;
    }

    /** Lagrange interpolation. */
    Node at(double time) {
        int before = (int) ((time - firstNode) / STEP);
        double fraction = fraction(time, before);
        if (fraction == 0) {
            return node(before);
        }
        double x = 0;
        double y = 0;
        double z = 0;
        double range = 0;
        double tec = 0;
        for (int offset = 1 - SIDE; offset <= SIDE; offset++) {
            double weight = weight(offset, fraction);
            Node node = node(before + offset);
            x += weight * node.direction.x();
            y += weight * node.direction.y();
            z += weight * node.direction.z();
            range += weight * node.range;
            tec += weight * node.tec;
        }
        return new Node(new Ecef(x, y, z), range, tec);
    }

    /** How far a time lies from a node toward the next. */
    private double fraction(double time, int node) {
        return (time - firstNode - node * STEP) / STEP;
    }

    private static double weight(int offset, double fraction) {
        double above = 1;
        int below = 1;
        for (int other = 1 - SIDE; other <= SIDE; other++) {
            if (other != offset) {
                above *= fraction - other;
                below *= offset - other;
            }
        }
        return above / below;
    }

    private Node node(int index) {
        Node node = nodes[index];
        if (node == null) {
            double time = firstNode + index * STEP;
            Ecef line = spacecraft.seenFrom(site, time);
            Ecef direction = line.unit();
            double sine = up.dot(direction);
            double clock = spacecraft.clock(time) + spacecraft.orbit().relativisticClock(time);
            double range =
                    line.norm() - Signal.SPEED_OF_LIGHT * clock + zenithDelay * 1.001 / Math.sqrt(0.002 + sine * sine);
            node = new Node(direction, range, ionosphere.withoutBubbles(site, direction, SunGeometry.at(time)));
            nodes[index] = node;
        }
        return node;
    }
}
