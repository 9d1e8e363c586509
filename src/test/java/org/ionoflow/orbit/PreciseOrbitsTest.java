package org.ionoflow.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ionoflow.orbit.SampleOrbits.DAY;
import static org.ionoflow.orbit.SampleOrbits.at;
import static org.ionoflow.orbit.SampleOrbits.miss;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Omission;
import org.junit.jupiter.api.Test;

class PreciseOrbitsTest {
    /** As eccentric as E14 and E18, which are the hardest to interpolate. */
    private static final Ephemeris TRUTH = SampleOrbits.kepler("E14", 0, 0.16, 0, true);

    /** Positions to the millimetre, at those quarter hours of the day that pass the test. */
    private static PreciseOrbit file(int from, int to, IntPredicate present) {
        double[] times = IntStream.range(from, to)
                .filter(present)
                .mapToDouble(i -> DAY + 900.0 * i)
                .toArray();
        double[][] positions = Arrays.stream(times)
                .mapToObj(time -> Arrays.stream(at(TRUTH, time))
                        .map(value -> Math.rint(value * 1000) / 1000)
                        .toArray())
                .toArray(double[][]::new);
        return new PreciseOrbit(TRUTH.satellite(), times, positions, new double[times.length]);
    }

    private static double worstMiss(Orbits orbits, double fromHour, double toHour) {
        double worst = 0;
        for (double time = DAY + 3600 * fromHour; time < DAY + 3600 * toHour; time += 30) {
            worst = Math.max(worst, miss(orbits, TRUTH.satellite(), time, at(TRUTH, time)));
        }
        return worst;
    }

    @Test
    void oneFileServesFromTheFirstSignalsDepartureThroughTheLastQuarterHour() {
        Orbits orbits = Orbits.of(List.of(), List.of(file(0, 96, i -> true)));
        assertThat(worstMiss(orbits, -0.0001, 24)).isLessThan(10);
        assertThat(worstMiss(orbits, 2, 22)).isLessThan(0.5);
        assertThat(orbits.covers(GnssSystem.GALILEO, DAY + GpsTime.DAY)).isFalse();
    }

    @Test
    void consecutiveDaysJoinInAnyOrderAndWithASharedMidnight() {
        List<PreciseOrbit> days = List.of(file(96, 192, i -> true), file(0, 97, i -> true), file(0, 96, i -> true));
        assertThat(worstMiss(Orbits.of(List.of(), days), 22, 26))
                .isLessThan(0.5)
                .isEqualTo(worstMiss(Orbits.of(List.of(), List.of(days.get(2), days.get(0))), 22, 26));
    }

    @Test
    void aMissingEpochIsBridgedButALongGapIsNot() {
        Orbits orbits = Orbits.of(List.of(), List.of(file(0, 96, i -> i != 20 && (i < 40 || i >= 60))));
        assertThat(worstMiss(orbits, 0, 10)).isLessThan(10);
        assertThat(orbits.covers(GnssSystem.GALILEO, DAY + 12 * 3600)).isFalse();
        assertThat(worstMiss(orbits, 15, 24)).isLessThan(10);
    }

    @Test
    void aDamagedPositionIsLeftOutAndCounted() {
        PreciseOrbit orbit = file(0, 96, i -> true);
        orbit.positions()[50][1] += 3000;
        Orbits orbits = Orbits.of(List.of(), List.of(orbit));
        assertThat(worstMiss(orbits, 0, 24)).isLessThan(10);
        assertThat(orbits.omissions())
                .containsExactly(new Omission("E14", "SP3 position that its neighbours do not confirm", 1));
    }

    @Test
    void preciseComesFirstAndBroadcastFillsIn() {
        List<Ephemeris> records = List.of(
                SampleOrbits.kepler("E14", 4, 0.16, 1e-5, true), SampleOrbits.kepler("E14", 6, 0.16, 1e-5, true));
        Orbits orbits = Orbits.of(records, List.of(file(0, 24, i -> true)));
        assertThat(worstMiss(orbits, 4, 6)).isLessThan(10);
        assertThat(worstMiss(orbits, 6, 8)).isBetween(200.0, 350.0);
    }
}
