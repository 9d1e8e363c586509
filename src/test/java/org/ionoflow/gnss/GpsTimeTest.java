package org.ionoflow.gnss;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class GpsTimeTest {
    @Test
    void countsFromTheFirstGpsWeek() {
        // 2020-01-01 is day 3 of GPS week 2086.
        assertThat(GpsTime.of(2020, 1, 1, 0, 0, 30)).isEqualTo(2086 * GpsTime.WEEK + 3 * GpsTime.DAY + 30);
        assertThat(GpsTime.day(GpsTime.of(2024, 2, 29, 23, 59, 59.9))).isEqualTo(LocalDate.of(2024, 2, 29));
        assertThat(GpsTime.day(GpsTime.of(2024, 2, 29, 24, 0, 0))).isEqualTo(LocalDate.of(2024, 3, 1));
    }

    @Test
    void writesAFractionOnlyWhereThereIsOne() {
        for (String text : List.of("2020-01-01T00:00:00", "2020-01-01T00:00:30", "2024-04-01T08:31:16.44276")) {
            assertThat(GpsTime.iso(GpsTime.parse(text))).isEqualTo(text);
        }
    }

    @Test
    void utcStepsAtALeapSecond() {
        double newYear = GpsTime.of(2017, 1, 1, 0, 0, 0);
        assertThat(GpsTime.fromUtc(newYear - 1)).isEqualTo(newYear + 16);
        assertThat(GpsTime.fromUtc(newYear)).isEqualTo(newYear + 18);
        assertThat(GpsTime.toUtc(newYear + 18)).isEqualTo(newYear);
        assertThat(GpsTime.toUtc(newYear + 16)).isEqualTo(newYear - 1);
        double in2005 = GpsTime.of(2005, 11, 8, 0, 0, 0);
        assertThat(GpsTime.fromUtc(in2005) - in2005).isEqualTo(13);
    }

    @Test
    void otherScalesComeBackToThemselves() {
        double time = GpsTime.of(2020, 6, 25, 12, 0, 0);
        assertThat(TimeSystem.BEIDOU.toGps(time) - time).isEqualTo(14);
        assertThat(TimeSystem.TAI.toGps(time) - time).isEqualTo(-19);
        for (TimeSystem system : TimeSystem.values()) {
            assertThat(system.fromGps(system.toGps(time))).isEqualTo(time);
        }
    }
}
