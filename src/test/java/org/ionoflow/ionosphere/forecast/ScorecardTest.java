package org.ionoflow.ionosphere.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.GRID;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.map;

import java.util.List;
import org.ionoflow.ionosphere.grid.TecMap;
import org.junit.jupiter.api.Test;

class ScorecardTest {
    @Test
    void errorsAreGivenAtTheLeadsThatARealMapHas() {
        // The truth climbs by 6 TECU a day. The forecast is too high by a tenth of its lead, and claims a sigma of
        // 0.25.
        History outcomes = new History(List.of(map(GRID, 0, 30, 2, (hour, latitude, longitude) -> hour / 4)));
        TecMap values = map(GRID, 24, 48, 1, (hour, latitude, longitude) -> hour / 4 + (hour - 24) / 10);
        TecMap forecast = new TecMap(
                GRID,
                values.epochsUtc(),
                values.tec(),
                map(GRID, 24, 48, 1, (hour, latitude, longitude) -> 0.25).tec(),
                450e3);
        Scorecard score = new Scorecard();
        assertThat(score.add(forecast, outcomes)).isTrue();
        assertThat(score.byLead())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-5, Double.class)
                .isEqualTo(List.of(
                        new LeadError(2, 24, 0.2, 6, 1),
                        new LeadError(4, 24, 0.4, 6, 1),
                        new LeadError(6, 24, 0.6, 6, 0)));
        assertThat(score.overall().forecastRms()).isCloseTo(Math.sqrt(0.56 / 3), within(1e-5));
    }

    @Test
    void aForecastWhoseDayHasNotComeIsNotScored() {
        Scorecard score = new Scorecard();
        assertThat(score.add(
                        map(GRID, 24, 48, 1, MadeUpMaps::steady), new History(MadeUpMaps.days(1, MadeUpMaps::steady))))
                .isFalse();
        assertThat(score.byLead()).isEmpty();
    }
}
