package org.ionoflow.report.page;

import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import org.ionoflow.format.csv.OffsetTable;
import org.ionoflow.ionosphere.calibration.ZenithSeries;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.ionosphere.model.LayeredModel;
import org.ionoflow.ppp.DailyPosition;
import org.ionoflow.report.figure.GridSeries;
import org.ionoflow.report.figure.NamedMap;
import org.ionoflow.report.figure.PiercePoints;
import org.ionoflow.report.figure.PlottedStation;
import org.jspecify.annotations.Nullable;

/**
 * What a day's page shows.
 *
 * @param credit whose observations they are; may be empty
 * @param problems what was not built or not used, and why
 * @param files the day's products, relative to its folder
 * @param indices of the day and those before it, like the {@code positions} by PPP
 */
public record DayReport(
        LocalDate day,
        boolean simulated,
        String credit,
        List<Station> stations,
        @Nullable Maps maps,
        ForecastReport outlook,
        List<Note> problems,
        List<String> warnings,
        List<String> files,
        Indices indices,
        NavigableMap<LocalDate, List<DailyPosition>> positions) {
    List<PlottedStation> plottedStations() {
        return stations.stream()
                .map(each -> new PlottedStation(each.quality.station(), each.quality.site(), each.zenith, each.points))
                .toList();
    }

    /** One station of the day. */
    public record Station(StationQuality quality, ZenithSeries zenith, PiercePoints points) {}

    /**
     * The day's map, and how good it is.
     *
     * @param roti TECU a minute
     * @param score TECU: the RMS error on rays that the map had not seen; NaN where unknown
     * @param withheld what the score's rays came from: {@code stations} or {@code satellites}
     * @param offsets of the stations from the network, on this day and those before it
     * @param facts more on how it was made and how it compares
     */
    public record Maps(
            TecMap map,
            @Nullable LayeredModel model,
            @Nullable GridSeries roti,
            @Nullable NamedMap global,
            double score,
            String withheld,
            NavigableMap<LocalDate, List<OffsetTable.Row>> offsets,
            List<Note> facts) {}
}
