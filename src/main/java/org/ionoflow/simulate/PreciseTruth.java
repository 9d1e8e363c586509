package org.ionoflow.simulate;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.ionoflow.orbit.PreciseOrbit;
import org.ionoflow.ppp.PhaseBias;

/** A simulated day's true orbits, clocks and biases, as an analysis centre would publish them for PPP. */
record PreciseTruth(Collection<SimulatedSatellite> fleet, double day) {
    private static final double INTERVAL = 300;

    /** Every five minutes, with the next midnight. */
    List<PreciseOrbit> orbits() {
        double[] times = IntStream.rangeClosed(0, (int) (GpsTime.DAY / INTERVAL))
                .mapToDouble(i -> day + i * INTERVAL)
                .toArray();
        return fleet.stream()
                .map(spacecraft -> new PreciseOrbit(
                        spacecraft.satellite(),
                        times,
                        Arrays.stream(times)
                                .mapToObj(time -> spacecraft.orbit().position(time, 0))
                                .map(at -> new double[] {at.x(), at.y(), at.z()})
                                .toArray(double[][]::new),
                        Arrays.stream(times).map(spacecraft::clock).toArray()))
                .toList();
    }

    List<CodeBias> codeBiases() {
        return fleet.stream()
                .flatMap(each -> Stream.of(
                        code(each, each.first(), each.firstBias()), code(each, each.second(), each.secondBias())))
                .toList();
    }

    private CodeBias code(SimulatedSatellite spacecraft, Signal signal, double seconds) {
        Satellite satellite = spacecraft.satellite();
        return new CodeBias(
                satellite.system(), satellite, null, signal, null, day, day + GpsTime.DAY, 1e9 * seconds, 0.01);
    }

    /** None for GLONASS, as in reality. */
    List<PhaseBias> phaseBiases() {
        return fleet.stream()
                .filter(each -> each.satellite().system() != GnssSystem.GLONASS)
                .flatMap(each -> Stream.of(
                        new PhaseBias(each.satellite(), each.first(), day, day + GpsTime.DAY, 1e9 * each.phaseBias(0)),
                        new PhaseBias(
                                each.satellite(), each.second(), day, day + GpsTime.DAY, 1e9 * each.phaseBias(1))))
                .toList();
    }
}
