package org.ionoflow.ionosphere.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ionoflow.format.Orekit;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.orbit.KlobucharCoefficients;
import org.ionoflow.tec.SignalPair;
import org.junit.jupiter.api.Test;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.models.earth.ionosphere.KlobucharIonoModel;

class ScoreTest {
    private static final double NAN = Double.NaN;

    @Test
    void dstecIsTakenFromTheHighestRayThatAllModelsHave() {
        double[][] residuals = {{5, 7, 9, 4}, {1, 1.5, NAN, 3}};
        Dstec.toErrors(new double[] {0.3, 0.8, 1.2, 0.5}, residuals);
        assertThat(residuals[0]).containsExactly(-2, NAN, NAN, -3);
        assertThat(residuals[1]).containsExactly(-0.5, NAN, NAN, 1.5);
    }

    @Test
    void mapsOnDifferentGridsAndEpochsAreCompared() {
        TecMap first = new TecMap(
                new Grid(0, -171, 1, 1, 1, 3),
                new double[] {50, 200},
                new float[][] {{12, 17, Float.NaN}, {1, 1, 1}},
                450e3);
        TecMap second = new TecMap(
                new Grid(-5, 185, 10, 10, 2, 2),
                new double[] {0, 100},
                new float[][] {{0, 10, 0, 10}, {20, 30, 20, 30}},
                450e3);
        MapDifference difference = MapDifference.of(first, second);
        assertThat(difference.overall())
                .extracting(ErrorTally::count, ErrorTally::mean, ErrorTally::rms, ErrorTally::least, ErrorTally::most)
                .containsExactly(2L, 0.0, 2.0, -2.0, 2.0);
        assertThat(difference.byEpoch().get(1).count()).isZero();
        assertThat(difference.byCell().get(1).mean()).isEqualTo(2);
    }

    @Test
    void klobucharAgreesWithOrekitByDayAndByNight() {
        double[] alpha = {1.118e-8, -7.451e-9, -5.961e-8, 1.192e-7};
        double[] beta = {1.167e5, -2.294e5, -1.311e5, 1.049e6};
        KlobucharIonoModel oracle = new KlobucharIonoModel(alpha, beta, Orekit.SCALES.getGPS());
        Random random = new Random(3);
        for (int k = 0; k < 200; k++) {
            Geodetic site = Geodetic.ofDegrees(170 * random.nextDouble() - 85, 360 * random.nextDouble() - 180, 0);
            double time = GpsTime.of(2020, 1, 1, 0, 0, random.nextInt(86_400));
            double azimuth = 6.28 * random.nextDouble();
            double elevation = 0.1 + 1.4 * random.nextDouble();
            double metres = oracle.pathDelay(
                    Orekit.date(time),
                    new GeodeticPoint(site.latitude(), site.longitude(), 0),
                    elevation,
                    azimuth,
                    1575.42e6,
                    new double[0]);
            assertThat(new Klobuchar(new KlobucharCoefficients(alpha, beta)).slantTec(time, site, azimuth, elevation)
                            * SignalPair.L1_METRES_PER_TECU)
                    .isCloseTo(metres, within(1e-3));
        }
    }
}
