package org.ionoflow.product;

import java.time.LocalDate;
import java.util.List;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a day's map, forecast and pages are made from.
 *
 * @param stations those that were built, by name
 * @param globalMap the archived global map of the day, where there is one
 */
record DayInputs(
        LocalDate day,
        Settings settings,
        List<StationSummary> stations,
        @Nullable GlobalMap globalMap) {
    /** @param source the name of its file */
    record GlobalMap(String source, TecMap map) {}

    /** Whether any of the day's data is simulated. */
    boolean simulated() {
        return stations.stream().anyMatch(StationSummary::simulated);
    }
}
