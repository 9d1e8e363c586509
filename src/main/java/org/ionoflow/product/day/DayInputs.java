package org.ionoflow.product.day;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.ionoflow.format.csv.ArcTable;
import org.ionoflow.format.csv.OffsetTable;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.product.manifest.StationSummary;
import org.ionoflow.product.outbox.Outbox;
import org.ionoflow.product.outbox.RecentRays;
import org.ionoflow.report.figure.NamedMap;
import org.ionoflow.settings.Settings;
import org.ionoflow.tec.StationRays;
import org.jspecify.annotations.Nullable;

/**
 * What a day's map, forecast and pages are made from.
 *
 * @param stations those that were built, by name
 * @param globalMap the archived global map of the day, where there is one
 * @param biases the satellites' and then the receivers', as applied
 * @param indices of the day and of the {@link DayBuilder#HISTORY_DAYS} before it
 */
public record DayInputs(
        LocalDate day,
        Settings settings,
        List<StationSummary> stations,
        @Nullable NamedMap globalMap,
        List<CodeBias> biases,
        Indices indices) {
    public DayInputs(
            LocalDate day,
            Settings settings,
            List<StationSummary> stations,
            @Nullable NamedMap globalMap,
            List<CodeBias> biases) {
        this(day, settings, stations, globalMap, biases, Indices.NONE);
    }

    /** With the receivers' biases of the network. */
    DayInputs withOffsets(List<OffsetTable.Row> offsets) {
        return new DayInputs(day, settings, stations, globalMap, NetworkDcbs.apply(biases, offsets), indices);
    }

    /** Whether any of the day's data is simulated. */
    boolean simulated() {
        return stations.stream().anyMatch(StationSummary::simulated);
    }

    /** A station's rays as its map takes them: from memory where they are still there. */
    StationRays thinnedRays(StationSummary station, Outbox outbox) throws IOException {
        return new StationRays(
                station.station(),
                station.position().site(),
                outbox.recentRays().take(table(station, outbox)));
    }

    Set<Integer> fixedArcs(StationSummary station, Outbox outbox) throws IOException {
        if (station.ppp() == null) {
            return Set.of();
        }
        Path file = outbox.stationFile(day, station.station(), "ARCS.csv");
        try (InputStream in = Files.newInputStream(file)) {
            return ArcTable.readFixed(new Lines(file.toString(), in));
        }
    }

    /** All of a station's rays, from its table. */
    public StationRays rays(StationSummary station, Outbox outbox) throws IOException {
        return new StationRays(
                station.station(), station.position().site(), RecentRays.read(table(station, outbox), 0));
    }

    private Path table(StationSummary station, Outbox outbox) {
        return outbox.stationFile(day, station.station(), "TEC.csv");
    }
}
