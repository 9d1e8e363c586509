package org.ionoflow.report.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ionoflow.format.csv.OffsetTable;
import org.ionoflow.format.model.ModelSamples;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Omission;
import org.ionoflow.ionosphere.calibration.NoRaysException;
import org.ionoflow.ionosphere.calibration.StationChain;
import org.ionoflow.ionosphere.calibration.StationInput;
import org.ionoflow.ionosphere.calibration.StationTec;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.Region;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.report.figure.GridSeries;
import org.ionoflow.report.figure.NamedMap;
import org.ionoflow.report.figure.PiercePoints;
import org.ionoflow.simulate.Scenario;
import org.ionoflow.simulate.Simulation;
import org.ionoflow.simulate.Station;
import org.ionoflow.tec.TecOptions;

/** A report of two simulated stations under maps that follow a formula, so that any value shown can be checked. */
public final class SampleReport {
    public static final LocalDate DAY = LocalDate.of(2024, 3, 20);
    public static final double MIDNIGHT = GpsTime.startOf(DAY);
    public static final Grid GRID = Grid.covering(new Region(-10, 14, 90, 118), 1);
    static final String MARKUP = "<img src=x id=planted></script><b>";

    private static final Simulation SIMULATION =
            new Simulation(Scenario.malaysia(DAY).withFirstStations(2).withHours(0, 6));
    public static final List<StationTec> STATIONS = SIMULATION.scenario().stations().stream()
            .map(SampleReport::calibrate)
            .toList();

    private SampleReport() {}

    /** Linear in each argument, so that interpolation is exact. */
    public static double tec(double hour, double latitude, double longitude) {
        return 20 + hour + 0.5 * latitude + 0.25 * (longitude - 100);
    }

    /** Hourly from an hour of the day to another; the two rows in the north have no data. */
    public static TecMap map(int from, int to, double offset) {
        double[] epochs = IntStream.rangeClosed(from, to)
                .mapToDouble(hour -> MIDNIGHT + 3600 * hour)
                .toArray();
        float[][] tec = new float[epochs.length][GRID.cells()];
        float[][] rms = new float[epochs.length][GRID.cells()];
        for (int epoch = 0; epoch < epochs.length; epoch++) {
            for (int cell = 0; cell < GRID.cells(); cell++) {
                double latitude = GRID.latitude(cell / GRID.columns());
                tec[epoch][cell] = latitude > 12
                        ? Float.NaN
                        : (float) (offset + tec(from + epoch, latitude, GRID.longitude(cell % GRID.columns())));
                rms[epoch][cell] = 0.75f;
            }
        }
        return new TecMap(GRID, epochs, tec, rms, 450e3);
    }

    private static StationTec calibrate(Station station) {
        try {
            return new StationChain(TecOptions.DEFAULTS)
                    .process(new StationInput(
                            station.name(),
                            station.site(),
                            SIMULATION.observations(station),
                            MIDNIGHT,
                            MIDNIGHT + GpsTime.DAY,
                            SIMULATION.orbits(),
                            List.of(SIMULATION.satelliteBiases())));
        } catch (NoRaysException e) {
            throw new IllegalStateException(e);
        }
    }

    static StationQuality quality(String name, Geodetic site) {
        return new StationQuality(
                name,
                site,
                true,
                0.25,
                "G",
                5000,
                20,
                3,
                0,
                31.26,
                List.of(new StationQuality.Bias("GPS", "C1C-C2W", -4.5, 0.3, MARKUP)),
                List.of(MARKUP));
    }

    public static StationReport station(StationTec tec) {
        return new StationReport(
                DAY,
                quality(tec.rays().station(), tec.rays().site()),
                List.of(new Note("Receiver", MARKUP)),
                MARKUP,
                List.of(new Omission("G04", MARKUP, 1200)),
                tec,
                TecOptions.DEFAULTS,
                new NamedMap(MARKUP, map(0, 24, 3)),
                List.of());
    }

    public static DayReport day() {
        return day(STATIONS.stream()
                .map(tec -> new DayReport.Station(
                        quality(tec.rays().station(), tec.rays().site()),
                        tec.zenith(),
                        PiercePoints.of(DAY, tec.rays().rays())))
                .toList());
    }

    static DayReport day(List<DayReport.Station> stations) {
        TecMap map = map(0, 24, 0);
        GridSeries roti = new GridSeries(GRID, map.epochsUtc(), map.rms());
        ForecastReport outlook = new ForecastReport(
                new NamedMap("next.INX", map(24, 48, 0)),
                new NamedMap("past.INX", map(0, 24, 2)),
                new ForecastReport.Errors(1, new double[] {0, 12, 24}, new float[] {0, 3, 3}, new float[] {5, 4, 4}),
                new ForecastReport.Disturbance(
                        "disturbed", true, "A departure of 30 %.", GridSeries.difference(map, map(0, 24, 30))),
                List.of());
        List<String> pages = stations.stream()
                .map(station -> ReportNames.stationPage(station.quality().station()))
                .toList();
        return new DayReport(
                DAY,
                true,
                MARKUP,
                stations,
                new DayReport.Maps(
                        map,
                        ModelSamples.even(DAY, 20, 1.5),
                        roti,
                        new NamedMap(MARKUP, map(0, 24, 3)),
                        0.42,
                        "stations",
                        offsets(),
                        List.of(new Note("Method", MARKUP))),
                outlook,
                List.of(new Note(MARKUP, MARKUP)),
                List.of(MARKUP),
                pages,
                Indices.NONE,
                new TreeMap<>());
    }

    /** Five days in which KTPK's receiver drifts by 0.5 ns a day, and the other has another pair until the last. */
    private static NavigableMap<LocalDate, List<OffsetTable.Row>> offsets() {
        NavigableMap<LocalDate, List<OffsetTable.Row>> days = new TreeMap<>();
        for (int back = 0; back < 5; back++) {
            days.put(
                    DAY.minusDays(back),
                    List.of(
                            new OffsetTable.Row("KTPK", "E", "C1C-C5Q", 9, 0.2, 99, 0, 9),
                            new OffsetTable.Row("KTPK", "G", "C1C-C2W", 3 - back, 0.2, 40, 0, 4 - 0.5 * back),
                            new OffsetTable.Row(
                                    MARKUP, "G", back == 0 ? "C1C-C2W" : "C1W-C2W", -1.5, 0.3, 40, 0, back)));
        }
        return days;
    }

    static FrontPageDay digest(LocalDate day, String... stations) {
        return new FrontPageDay(
                day,
                true,
                true,
                Stream.of(stations)
                        .map(name -> new FrontPageDay.Station(name, 5, 20, 40, 1))
                        .toList(),
                0);
    }

    static void writeTo(Path outbox) throws IOException {
        Path folder = outbox.resolve(ReportNames.dayFolder(DAY));
        for (StationTec tec : STATIONS) {
            write(StationPage.render(station(tec)), folder);
        }
        write(DayPage.render(day()), folder);
        write(
                FrontPage.render(
                        List.of(digest(DAY, "KTPK", "UTMJ")),
                        List.of(new Note(MARKUP, MARKUP)),
                        path -> Files.exists(outbox.resolve(path))),
                outbox);
    }

    static void write(Map<String, byte[]> files, Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
    }
}
