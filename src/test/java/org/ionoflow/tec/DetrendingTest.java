package org.ionoflow.tec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetrendingTest {
    private static final double START = 1.4e9;
    private static final double HOUR = 3600;

    private static double[] times(double step, double span) {
        return IntStream.rangeClosed(0, (int) (span / step))
                .mapToDouble(i -> START + i * step)
                .toArray();
    }

    private static float[] detrended(double[] time, DoubleUnaryOperator tec) {
        return Detrending.of(
                time, Arrays.stream(time).map(t -> tec.applyAsDouble(t - START)).toArray());
    }

    private static double wave(double seconds, double minutes) {
        return Math.sin(2 * Math.PI * seconds / (60 * minutes) + 0.7);
    }

    @ParameterizedTest
    @CsvSource({
        "30,5,1",
        "30,15,0.999",
        "30,30,0.919",
        "30,45,0.5",
        "30,60,0.151",
        "30,120,0.003",
        "1,30,0.919",
        "17,45,0.5",
        "120,30,0.919"
    })
    void aWaveKeepsTheStatedShareAndItsPhaseAtAnySampling(double step, double minutes, double share) {
        double[] time = times(step, 8 * HOUR);
        float[] found = detrended(time, t -> 40 + wave(t, minutes));
        for (int i = time.length / 3; i < 2 * time.length / 3; i++) {
            assertThat((double) found[i]).isCloseTo(share * wave(time[i] - START, minutes), within(0.003));
        }
    }

    @Test
    void aSteepSmoothBackgroundLeavesNoWaveUpToTheEnds() {
        double[] time = times(30, 5 * HOUR);
        // From 20 to 80 TECU and back, as a pass through the anomaly's crest by day.
        float[] found = detrended(time, t -> 50 + 30 * wave(t, 8 * 60));
        for (int i = 0; i < time.length; i++) {
            if (i < 40 || i >= time.length - 40) {
                assertThat(found[i]).isNaN();
            } else {
                assertThat((double) found[i]).isCloseTo(0, within(0.006));
            }
        }
    }

    @Test
    void aWaveKeepsItsAmplitudeNearTheEndsAndAcrossAGap() {
        double[] time = Arrays.stream(times(30, 3 * HOUR))
                .filter(t -> Math.abs(t - START - 5000) > 60)
                .toArray();
        float[] found = detrended(time, t -> 20 + t * t / 4e6 + 0.2 * wave(t, 12));
        for (int i = 40; i < time.length - 40; i++) {
            assertThat((double) found[i]).isCloseTo(0.2 * wave(time[i] - START, 12), within(0.03));
        }
    }

    @Test
    void shortAndSparseArcsGiveNothing() {
        for (double[] time : new double[][] {times(30, 44 * 60), times(600, 5 * HOUR), {START}}) {
            for (float value : detrended(time, t -> wave(t, 20))) {
                assertThat(value).isNaN();
            }
        }
    }

    @Test
    void eachArcOfATableIsDetrendedAloneWhateverItsNumber() {
        RayTable rays = RayTable.ofSize(800);
        for (int row = 0; row < rays.size(); row++) {
            int seconds = row / 2 * 30;
            rays.time()[row] = START + seconds;
            rays.arc()[row] = row % 2 == 0 ? 3 : Integer.MAX_VALUE;
            rays.vertical()[row] = row == 300 ? Float.NaN : (float) (row % 2 == 0 ? 10 : 70 + wave(seconds, 10));
        }
        Detrending.fill(rays);
        assertThat(rays.detrended()[300]).isNaN();
        assertThat(rays.detrended()[400]).isZero();
        assertThat((double) rays.detrended()[401]).isCloseTo(wave(6000, 10), within(0.005));
    }
}
