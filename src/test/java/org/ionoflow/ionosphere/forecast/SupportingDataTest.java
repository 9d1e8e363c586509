package org.ionoflow.ionosphere.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.GRID;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.days;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.steady;
import static org.ionoflow.ionosphere.forecast.MadeUpMaps.utc;

import java.util.List;
import java.util.Random;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.IndexSource;
import org.ionoflow.ionosphere.indices.Indices;
import org.junit.jupiter.api.Test;

class SupportingDataTest {
    private static final History NO_MAPS = new History(List.of());

    private static TecMap forecast(List<TecMap> own, History global, Indices indices) throws ShortHistoryException {
        return new SupportingData(global, indices).forecast(new History(own), GRID);
    }

    /** The morning of the eighth day is 10 TECU high. */
    private static double oddMorning(double hour, double latitude, double longitude) {
        return steady(hour, latitude, longitude) + (hour > 170 && hour < 178 ? 10 : 0);
    }

    @Test
    void globalMapsOnAnotherLevelShowThatYesterdayWasOdd() throws ShortHistoryException {
        List<TecMap> own = days(8, SupportingDataTest::oddMorning).subList(7, 8);
        History global = new History(days(8, (hour, north, east) -> oddMorning(hour, north, east) + 7));
        double usual = steady(198, 2, 104);
        assertThat(forecast(own, NO_MAPS, Indices.NONE).tecAt(utc(198), 2, 104)).isCloseTo(usual + 10, within(0.1));
        assertThat(forecast(own, global, Indices.NONE).tecAt(utc(198), 2, 104)).isCloseTo(usual, within(2.0));
    }

    @Test
    void globalMapsChangeNothingUnlessTheyOverlapAndAddEarlierHours() throws ShortHistoryException {
        List<TecMap> own = days(8, SupportingDataTest::oddMorning).subList(6, 8);
        List<TecMap> others = days(12, (hour, north, east) -> hour);
        for (List<TecMap> global : List.of(others.subList(0, 6), others.subList(6, 12))) {
            assertThat(forecast(own, new History(global), Indices.NONE).tec())
                    .isDeepEqualTo(forecast(own, NO_MAPS, Indices.NONE).tec());
            assertThat(new SupportingData(new History(global), Indices.NONE).uses(new History(own)))
                    .isEmpty();
        }
    }

    private static Indices ap(double[] values, int count) {
        Indices.Builder builder = new Indices.Builder();
        for (int i = 0; i < count; i++) {
            builder.add(Index.AP, GpsTime.day(utc(3 * i)), i % 8, values[i], IndexSource.GFZ);
        }
        return builder.build();
    }

    @Test
    void aResponseToApIsLearntWithoutLookingAhead() throws ShortHistoryException {
        double[] ap = new Random(3)
                .doubles(8 * 20)
                .map(chance -> chance > 0.85 ? 150 : 5)
                .toArray();
        int issue = 8 * 18;
        ap[issue - 1] = 150;
        ap[issue - 2] = 150;
        ap[issue - 3] = 5;
        ap[issue - 4] = 5;
        // TEC drops by a fifth, twelve hours after each active interval.
        MadeUpMaps.Formula tec = (hour, north, east) ->
                steady(hour, north, east) * (hour >= 12 && ap[(int) (hour / 3) - 4] > 100 ? 0.8 : 1);
        List<TecMap> own = days(18, tec);
        double hour = 3 * issue + 9;
        TecMap with = forecast(own, NO_MAPS, ap(ap, ap.length));
        TecMap without = forecast(own, NO_MAPS, Indices.NONE);
        // The ridge lets two weeks of data move the weights only part of the way.
        assertThat(with.tecAt(utc(hour), 2, 104))
                .isBetween(tec.tec(hour, 2, 104), without.tecAt(utc(hour), 2, 104) - 0.5);
        assertThat(forecast(own, NO_MAPS, ap(ap, issue)).tec()).isDeepEqualTo(with.tec());
        assertThat(forecast(own, NO_MAPS, ap(ap, issue - 1)).tec()).isDeepEqualTo(without.tec());
    }
}
