package org.ionoflow.ionosphere.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.GRID;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.days;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.map;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.utc;

import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.ionosphere.grid.TecMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisturbanceTest {
    @ParameterizedTest
    @CsvSource({"41, 10, quiet", "57, 50, disturbed", "77, 100, storm", "17, 100, storm"})
    void theLevelFollowsTheFactorBetweenTodayAndTheMedian(double today, double percent, String level)
            throws ShortHistoryException {
        // One wild day among the three does not move their median of 37.
        double[] values = {37, 300, 30, today};
        List<TecMap> maps = IntStream.range(0, 4)
                .mapToObj(day -> map(GRID, 24 * day + 1, 24 * day + 23, 1, (hour, latitude, longitude) -> values[day]))
                .toList();
        Disturbance disturbance = Disturbance.since(utc(72), new History(maps), GRID);
        assertThat(disturbance.days()).isEqualTo(3);
        assertThat(disturbance.departure()[5]).containsOnly((float) today - 37);
        assertThat(disturbance.percent()).isCloseTo(percent, within(1e-3));
        assertThat(disturbance.level().word()).isEqualTo(level);
    }

    @Test
    void onlyTheSevenPrecedingDaysCount() throws ShortHistoryException {
        Disturbance disturbance =
                Disturbance.since(utc(264), new History(days(12, (hour, latitude, longitude) -> hour)), GRID);
        assertThat(disturbance.days()).isEqualTo(7);
        assertThat(disturbance.epochsUtc()).hasSize(25).startsWith(utc(264));
        assertThat(disturbance.departure()[12]).containsOnly(4 * 24);
    }

    @Test
    void theFirstQuarterHourOfADayGetsALevel() throws ShortHistoryException {
        History history = new History(List.of(map(GRID, 0, 72.25, 0.25, MadeUpMaps::steady)));
        assertThat(Disturbance.since(utc(72), history, GRID).percent()).isCloseTo(0, within(1e-3));
    }

    @Test
    void twoPrecedingDaysGiveNoLevel() {
        assertThatThrownBy(() -> Disturbance.since(utc(48), new History(days(3, MadeUpMaps::steady)), GRID))
                .isInstanceOf(ShortHistoryException.class)
                .hasMessageContaining("3 of the 7 preceding days, and there are 2");
    }
}
