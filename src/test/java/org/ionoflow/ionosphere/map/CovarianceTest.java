package org.ionoflow.ionosphere.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CovarianceTest {
    private static final Covariance TYPICAL = Covariance.typical(20);

    private static List<Sample> samples() {
        Network network = new Network(ThinShell.DAY, MapOptions.DEFAULTS, 1);
        network.add(ThinShell.station("AAAA", 3, 101));
        return network.samples();
    }

    @Test
    void theGradientOfTheLikelihoodIsItsSlope() {
        Pyramid pyramid = Pyramid.of(samples());
        Sample[] samples = pyramid.withEarlier(pyramid.size() - 1);
        double[] point = TYPICAL.logarithms();
        double[] score = CovarianceFit.score(samples, TYPICAL, point.length);
        for (int k = 0; k < point.length; k++) {
            double[] values = new double[2];
            for (int side = 0; side < 2; side++) {
                double[] moved = point.clone();
                moved[k] += side == 0 ? -1e-3 : 1e-3;
                values[side] = CovarianceFit.score(samples, Covariance.ofLogarithms(moved), point.length)[point.length];
            }
            assertThat(score[k]).as("parameter " + k).isCloseTo((values[1] - values[0]) / 2e-3, within(1e-4));
        }
    }

    @Test
    void theVectorisedMeanIsThePlainKrigingSum() {
        Sample[] samples = samples().subList(0, 80).toArray(Sample[]::new);
        double[] loads = Arrays.stream(samples).mapToDouble(Sample::value).toArray();
        TYPICAL.factor(samples).solve(loads);
        List<Place> places = List.of(Place.of(0.1, 1.8, 5.2), Place.of(-0.9, 1.1, 5.2));
        double[] expected = places.stream()
                .mapToDouble(place -> IntStream.range(0, samples.length)
                        .mapToDouble(i -> loads[i] * samples[i].factor() * TYPICAL.vertical(place, samples[i].place()))
                        .sum())
                .toArray();
        assertThat(new LocalModel(TYPICAL, samples).mean(LocalModel.Targets.of(places), 5.2))
                .containsExactly(expected, within(1e-6));
    }

    @Test
    void aScaleIsWhereTheCorrelationIsAHalf() {
        Field field = new Field(4, Field.weightOf(0.1), 0, 0, Field.weightOf(2));
        MapEstimate.Scale scale = field.scale("any");
        assertThat(scale.amplitude()).isEqualTo(2);
        assertThat(field.between(Place.of(0, 0, 0), Place.of(0, Math.toRadians(scale.east()), 0)))
                .isCloseTo(2, within(0.01));
        assertThat(field.between(Place.of(0, 0, 0), Place.of(0, 0, scale.hours())))
                .isCloseTo(2, within(0.01));
    }

    @Test
    void theHarmonicsOfEachDegreeObeyTheAdditionTheorem() {
        Place a = Place.of(0.3, 1.0, 7);
        Place b = Place.of(0.9, 1.4, 7);
        double[] first = new HarmonicBasis(15).at(a);
        double[] second = new HarmonicBasis(15).at(b);
        double cosine = 1 - a.chordSquared(b) / 2;
        double before = 0;
        double legendre = 1;
        for (int n = 0; n <= 15; n++) {
            double sum = IntStream.range(n * n, (n + 1) * (n + 1))
                    .mapToDouble(k -> first[k] * second[k])
                    .sum();
            assertThat(sum).isCloseTo((2 * n + 1) * legendre, within(1e-9));
            double next = ((2 * n + 1) * cosine * legendre - n * before) / (n + 1);
            before = legendre;
            legendre = next;
        }
    }
}
