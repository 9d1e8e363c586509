package org.ionoflow.ppp;

import java.util.List;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.LocalFrame;
import org.ionoflow.gnss.Signal;
import org.ionoflow.tec.Arc;
import org.ionoflow.tec.Shell;
import org.ionoflow.tec.SignalPair;
import org.jspecify.annotations.Nullable;

/**
 * What the two antennas add to each carrier along one arc: phase centre offsets and variations, and wind-up. Move it
 * along the arc in order, so that the wind-up stays continuous.
 *
 * <p>The usual part of the difference between a satellite's offsets on its carriers is left in the signals. It is a
 * constant, which the satellite's DCB already holds.
 */
final class AntennaEffects {
    /** Metres: the Earth's radius times cos 45 degrees, which is how far a usual ray passes from the Earth's centre. */
    private static final double USUAL_RAY_DISTANCE = 4_505_000;

    private final LocalFrame frame;
    private final Side first;
    private final Side second;
    private double windUp = Double.NaN;

    /** One carrier. Its values are in metres, and are added to the range. */
    static final class Side {
        private final @Nullable PhaseCentre sender;
        private final @Nullable PhaseCentre receiver;

        /** How much nearer the Earth the carrier leaves than the ionosphere-free signal of the clocks. */
        private final double nearer;

        private double inBias;
        private double delay;

        private Side(@Nullable Antenna satellite, @Nullable Antenna station, GnssSystem system, Signal signal) {
            sender = satellite == null ? null : satellite.centre(system, signal);
            receiver = station == null ? null : station.centre(system, signal);
            nearer = satellite == null || sender == null ? 0 : sender.offset().z() - offsetOfClocks(satellite, system);
        }

        /** The constant that is left in the signal. */
        double inBias() {
            return inBias;
        }

        double delay() {
            return delay;
        }
    }

    /** An antenna without a model is null, and adds only its wind-up. */
    AntennaEffects(Arc arc, @Nullable Antenna satellite, @Nullable Antenna station, LocalFrame frame) {
        this.frame = frame;
        first = new Side(
                satellite, station, arc.satellite().system(), arc.signals().first());
        second = new Side(
                satellite, station, arc.satellite().system(), arc.signals().second());
    }

    private static double offsetOfClocks(Antenna satellite, GnssSystem system) {
        SignalPair pair = Carriers.ofClocks(system);
        return pair == null
                ? 0
                : Carriers.of(system, pair, 0)
                        .ionosphereFree(
                                satellite.centre(system, pair.first()).offset().z(),
                                satellite.centre(system, pair.second()).offset().z());
    }

    /** {@code sight} is the unit vector from the receiver to the satellite. */
    void moveTo(SatelliteState state, Ecef sun, Ecef sight) {
        Attitude attitude = Attitude.nominal(state, sun);
        double turn = attitude.windUp(sight, frame);
        windUp = Double.isNaN(windUp) ? turn : turn + Math.rint(windUp - turn);
        Ecef inBody = new Ecef(sight.dot(attitude.x()), sight.dot(attitude.y()), sight.dot(attitude.z()));
        Ecef local = new Ecef(sight.dot(frame.north()), sight.dot(frame.east()), sight.dot(frame.up()));
        // The nadir angle stays under 15 degrees, where two terms of the arcsine are right to 0.01 degrees.
        double across = Math.sqrt(inBody.x() * inBody.x() + inBody.y() * inBody.y());
        double nadir = across * (1 + across * across / 6);
        double zenith = Math.PI / 2 - Shell.elevation(local.y(), local.x(), local.z());
        double azimuth = Shell.azimuth(local.y(), local.x());
        double usual = USUAL_RAY_DISTANCE / state.position().norm();
        for (Side side : List.of(first, second)) {
            side.inBias = -side.nearer * Math.sqrt(1 - usual * usual);
            side.delay = 0;
            if (side.sender != null) {
                side.delay += inBody.dot(side.sender.offset()) + side.sender.variation(nadir) - side.inBias;
            }
            if (side.receiver != null) {
                side.delay += side.receiver.variation(zenith, azimuth) - local.dot(side.receiver.offset());
            }
        }
    }

    Side first() {
        return first;
    }

    Side second() {
        return second;
    }

    /** Cycles, on either carrier's phase. */
    double windUp() {
        return windUp;
    }

    /** Metres in the first carrier's phase minus the second's. */
    double inGeometryFreePhase(Carriers carriers) {
        return first.delay - second.delay + windUp * (carriers.firstWavelength() - carriers.secondWavelength());
    }
}
