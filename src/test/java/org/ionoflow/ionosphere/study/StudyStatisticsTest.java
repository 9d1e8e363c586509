package org.ionoflow.ionosphere.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.IndexSource;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.ionosphere.model.MagneticField;
import org.ionoflow.tec.Irregularity;
import org.ionoflow.tec.PiercePoint;
import org.junit.jupiter.api.Test;

class StudyStatisticsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 20);
    private static final Meridian MERIDIAN = new Meridian(100, -30, 2.5, 33);

    private static float[] flat(double value) {
        return DaySlots.sample(DAY, utc -> value);
    }

    private static Indices kp(double... byDay) {
        Indices.Builder builder = new Indices.Builder();
        for (int day = 0; day < byDay.length; day++) {
            builder.add(Index.KP, DAY.plusDays(day), 3, byDay[day], IndexSource.GFZ);
        }
        return builder.build();
    }

    private static DailyRows days(double... values) {
        return day -> {
            long at = ChronoUnit.DAYS.between(DAY, day);
            return flat(at >= 0 && at < values.length ? values[(int) at] : Double.NaN);
        };
    }

    @Test
    void theReferenceLeavesOutActiveDaysAndTheDayAfterAStorm() {
        DailyRows tec = days(10, 50, 60, 20, 70, 40);
        QuietReference quiet = QuietReference.of(DAY.plusDays(1), tec, kp(3.333, 4.667, 0, 1, 3.667, 2));
        assertThat(quiet.days()).isEqualTo(3);
        assertThat(quiet.screened()).isTrue();
        assertThat(quiet.tec()).containsOnly(20);
        assertThat(quiet.departure(0, 50)).isEqualTo(150);
        assertThat(QuietReference.of(DAY, tec, kp(1, 1, 6, 6, 6, 6)).tec()[0])
                .as("two quiet days are too few")
                .isNaN();
    }

    @Test
    void withoutIndicesTheReferenceIsOfAllDaysAndSaysSo() {
        QuietReference all = QuietReference.of(DAY, days(10, 50, 60, 20, 70), Indices.NONE);
        assertThat(all.screened()).isFalse();
        assertThat(all.tec()).containsOnly(50);
    }

    @Test
    void percentilesPassOverGapsAndOneDayHasNoSpread() {
        DailyCurve curve = DailyCurve.of(List.of(flat(40), flat(10), flat(Double.NaN), flat(20), flat(30)));
        assertThat(new float[] {
                    curve.lowerDecile()[0],
                    curve.lowerQuartile()[0],
                    curve.median()[0],
                    curve.upperQuartile()[0],
                    curve.upperDecile()[0]
                })
                .containsExactly(13, 17.5f, 25, 32.5f, 37);
        assertThat(curve.mostDays()).isEqualTo(4);
        assertThat(DailyCurve.of(List.of(flat(40))).upperDecile()[0]).isNaN();
    }

    @Property(tries = 100, seed = "18")
    void everyValueKeepsItsInstantInLocalTime(@ForAll @DoubleRange(min = -180, max = 180) double longitude) {
        LocalTime clock = new LocalTime(longitude);
        double start = GpsTime.startOf(DAY);
        DailyRows local = clock.days(day -> DaySlots.sample(day, utc -> utc - start), DAY, DAY);
        int count = 0;
        for (LocalDate day = clock.first(DAY); !day.isAfter(clock.last(DAY)); day = day.plusDays(1)) {
            float[] row = local.of(day);
            for (int slot = 0; slot < row.length; slot++) {
                if (!Float.isNaN(row[slot])) {
                    count++;
                    assertThat(GpsTime.startOf(day) + 3600 * clock.hourOfSlot(slot) - 240 * longitude)
                            .isCloseTo(start + row[slot], within(0.01));
                }
            }
        }
        assertThat(count).isEqualTo(96);
    }

    @Test
    void theDecemberSeasonCrossesTheNewYear() {
        assertThat(Season.of(LocalDate.of(2024, 1, 31), Season.Length.QUARTER))
                .isEqualTo(new Season(LocalDate.of(2023, 11, 1), LocalDate.of(2024, 1, 31)));
        assertThat(Season.of(LocalDate.of(2024, 2, 1), Season.Length.MONTH).last())
                .isEqualTo("2024-02-29");
    }

    private static float[] profile(DoubleUnaryOperator byLatitude) {
        float[] tec = new float[MERIDIAN.nodes()];
        for (int node = 0; node < tec.length; node++) {
            tec[node] = (float) byLatitude.applyAsDouble(MERIDIAN.latitude(node));
        }
        return tec;
    }

    private static double bump(double distance) {
        return Math.exp(-distance * distance / 32);
    }

    @Test
    void crestsAreFoundBetweenNodes() {
        float[] tec = profile(latitude -> 40 + 40 * bump(latitude - 23.4) + 20 * bump(latitude + 6.1));
        Crests crests = Crests.find(tec, MERIDIAN, 8, 15);
        assertThat(crests.northLatitude()).isCloseTo(23.4, within(0.1));
        assertThat(crests.southLatitude()).isCloseTo(-6.1, within(0.1));
        assertThat(crests.northTec()).isCloseTo(80, within(0.3));
        assertThat(crests.crestToTrough()).isCloseTo(70 / 40.0, within(0.01));
        assertThat(Crests.find(tec, MERIDIAN, 8, 5)).as("before dawn").isEqualTo(Crests.NONE);
    }

    @Test
    void aSinglePeakASlopeAndTheEdgeOfAMapAreNoCrests() {
        assertThat(Crests.find(profile(latitude -> 40 + 40 * bump(latitude - 8)), MERIDIAN, 8, 15))
                .isEqualTo(Crests.NONE);
        assertThat(Crests.find(profile(latitude -> latitude > 20 ? Double.NaN : 40 + latitude), MERIDIAN, 8, 15))
                .isEqualTo(Crests.NONE);
    }

    /** A bubble that passes over a site at 0°N 0°E at an hour, and drifts at 120 m/s, as one satellite sees it. */
    private static Irregularity crossing(
            int satellite, double overhead, double latitude, double longitude, double declination) {
        double across = 6_821e3 * Math.toRadians(longitude * Math.cos(declination) - latitude * Math.sin(declination));
        double time = GpsTime.startOf(DAY) + 3600 * overhead + across / 120;
        return new Irregularity(
                Irregularity.Kind.DEPLETION,
                new Satellite(GnssSystem.GPS, satellite),
                time - 400,
                time + 400,
                new PiercePoint(Math.toRadians(latitude), Math.toRadians(longitude)),
                5 + satellite,
                2);
    }

    @Test
    void aBubbleCountsOnceHoweverManySatellitesSawIt() {
        double declination = Math.toRadians(-20);
        List<Irregularity> events = new ArrayList<>();
        for (double overhead : new double[] {21, 22.1, 23.7}) {
            events.add(crossing(1, overhead, 7, -5, declination));
            events.add(crossing(2, overhead, -6, -1, declination));
            events.add(crossing(3, overhead, 1, 0.5, declination));
            events.add(crossing(4, overhead, 6, 4.2, declination));
        }
        events.add(crossing(5, 12, 0, 0, declination));
        Geodetic site = Geodetic.ofDegrees(0, 0, 0);
        assertThat(new BubbleGrouping(site, declination, 5).group(events))
                .hasSize(3)
                .allSatisfy(bubble -> {
                    assertThat(bubble.satellites()).isEqualTo(4);
                    assertThat(bubble.deepest().depth()).isEqualTo(9);
                });
        assertThat(new BubbleGrouping(site, declination, -40).group(events))
                .as("at middle latitudes")
                .isEmpty();
    }

    @Test
    void theDeclinationIsWestAtBelem() {
        assertThat(Math.toDegrees(
                        MagneticField.at(GpsTime.startOf(DAY)).declination(Geodetic.ofDegrees(-1.4, -48.5, 0))))
                .isBetween(-21.0, -17.0);
    }
}
