package org.ionoflow.product;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.ionoflow.format.csv.TecTable;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.settings.Settings;
import org.ionoflow.tec.StationRays;
import org.jspecify.annotations.Nullable;

/**
 * What a day's map, forecast and pages are made from.
 *
 * @param stations those that were built, by name
 * @param globalMap the archived global map of the day, where there is one
 * @param biases the satellites' and then the receivers', as applied
 */
record DayInputs(
        LocalDate day,
        Settings settings,
        List<StationSummary> stations,
        @Nullable GlobalMap globalMap,
        List<CodeBias> biases) {
    /** A global map, and the name of its file. */
    record GlobalMap(String source, TecMap map) {}

    /** Whether any of the day's data is simulated. */
    boolean simulated() {
        return stations.stream().anyMatch(StationSummary::simulated);
    }

    /** A station's rays, read back from its table: the first epoch of every so many seconds, or all for zero. */
    StationRays rays(StationSummary station, Outbox outbox, double interval) throws IOException {
        Path table = outbox.stationFile(day, station.station(), "TEC.csv");
        try (InputStream in = Files.newInputStream(table)) {
            return new StationRays(
                    station.station(),
                    station.position().site(),
                    TecTable.read(new Lines(table.toString(), in), interval));
        }
    }
}
