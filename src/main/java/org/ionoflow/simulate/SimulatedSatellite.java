package org.ionoflow.simulate;

import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;

/**
 * A simulated satellite. Its clock and code biases are in seconds, and are defined as its system's broadcast message
 * defines them, so that the message's clock and group delay remove them from a range.
 *
 * @param channel the GLONASS frequency channel, else 0
 * @param clockOffset at GPS time zero
 * @param groupDelay as broadcast
 */
record SimulatedSatellite(
        Satellite satellite,
        SimulatedOrbit orbit,
        int channel,
        double clockOffset,
        double clockDrift,
        double groupDelay,
        double firstBias,
        double secondBias) {
    static SimulatedSatellite of(Satellite satellite, SimulatedOrbit orbit, SeededRandom random) {
        SeededRandom own = random.of(satellite.index());
        Constellation constellation = orbit.constellation();
        // Satellites on opposite sides of a plane share a channel.
        int slot = satellite.number() - 1;
        int channel = constellation == Constellation.GLONASS ? slot / 8 * 4 + slot % 4 - 6 : 0;
        double ratio = constellation.first.frequency(satellite.system(), channel)
                / constellation.second.frequency(satellite.system(), channel);
        double delay = 6e-9 * own.normal(0);
        // BeiDou's clock belongs to its lower carrier, the others' to the combination that is free of the ionosphere.
        double second = constellation == Constellation.BEIDOU ? 0 : ratio * ratio * delay;
        // As in reality the broadcast delay is only near the truth, since it does not hold for the C/A code.
        double first = delay + 0.6e-9 * own.normal(1);
        return new SimulatedSatellite(
                satellite, orbit, channel, 1e-4 * own.normal(2), 1e-13 * own.normal(3), delay, first, second);
    }

    /** Seconds on the higher (0) or lower (1) carrier: some part of a cycle, which differs by satellite. */
    double phaseBias(int carrier) {
        return (carrier == 0 ? firstBias : secondBias + groupDelay) / 7;
    }

    Signal first() {
        return orbit.constellation().first;
    }

    Signal second() {
        return orbit.constellation().second;
    }

    /** Without the relativistic term, which receivers add themselves. */
    double clock(double time) {
        return clockOffset + clockDrift * time;
    }

    /** From a site to where the satellite was when it sent what arrives at a time, in the frame of that time. */
    Ecef seenFrom(Ecef site, double time) {
        Ecef line = orbit.position(time, -0.08).minus(site);
        for (int round = 0; round < 2; round++) {
            double flight = line.norm() / Signal.SPEED_OF_LIGHT;
            line = orbit.position(time, -flight)
                    .rotatedAboutZ(-orbit.constellation().earthRate * flight)
                    .minus(site);
        }
        return line;
    }
}
