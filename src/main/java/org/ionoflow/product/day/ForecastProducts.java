package org.ionoflow.product.day;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ionoflow.format.ionex.Ionex;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.forecast.Disturbance;
import org.ionoflow.ionosphere.forecast.Forecaster;
import org.ionoflow.ionosphere.forecast.History;
import org.ionoflow.ionosphere.forecast.LeadError;
import org.ionoflow.ionosphere.forecast.Scorecard;
import org.ionoflow.ionosphere.forecast.ShortHistoryException;
import org.ionoflow.ionosphere.forecast.SupportingData;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.product.input.InputReader;
import org.ionoflow.product.manifest.ForecastSummary;
import org.ionoflow.product.manifest.Rounding;
import org.ionoflow.product.outbox.IonexFiles;
import org.ionoflow.product.outbox.Outbox;
import org.ionoflow.report.figure.NamedMap;
import org.ionoflow.store.Failures;
import org.ionoflow.store.Folders;
import org.ionoflow.store.Input;
import org.jspecify.annotations.Nullable;

/** Issues a forecast when a day's map has advanced, scores the earlier ones against it, and rates its disturbance. */
final class ForecastProducts {

    private static final String NO_MAP = "the day has no map";

    private final LocalDate day;
    private final double startUtc;
    private final Outbox outbox;
    private final List<String> warnings = new ArrayList<>();
    private final @Nullable Ionex today;

    /** The forecasts that stand in this day's folder, and in that of the day before, oldest first. */
    private final List<IssuedForecast> own;

    private final List<IssuedForecast> earlier;

    private record IssuedForecast(Path file, Ionex ionex) {}

    private ForecastProducts(LocalDate day, Outbox outbox) throws IOException {
        this.day = day;
        this.outbox = outbox;
        startUtc = GpsTime.startOf(day);
        today = IonexFiles.readMap(outbox, day)
                .filter(map -> !new History(List.of(map.map())).isEmpty())
                .orElse(null);
        own = standing(day);
        earlier = standing(day.minusDays(1));
    }

    static ForecastSummary build(DayInputs inputs, List<Input> earlierMaps, InputReader reader, Outbox outbox)
            throws IOException {
        return new ForecastProducts(inputs.day(), outbox).build(inputs, earlierMaps, reader);
    }

    /** The maps behind the summary of a day that has been built. */
    static ForecastMaps figures(DayInputs inputs, Outbox outbox) throws IOException {
        return new ForecastProducts(inputs.day(), outbox).figures();
    }

    private ForecastSummary build(DayInputs inputs, List<Input> earlierMaps, InputReader reader) throws IOException {
        ForecastFiles files = new ForecastFiles(outbox, folder(day), inputs.settings());
        for (IssuedForecast forecast : own) {
            files.keep(forecast.file, forecast.ionex);
        }
        if (today == null) {
            return new ForecastSummary(null, NO_MAP, List.of(), List.of(), null, NO_MAP, warnings);
        }
        IssuedForecast newest = own.isEmpty() ? null : own.get(own.size() - 1);
        double lastUtc = new History(List.of(today.map())).latest().lastUtc();
        boolean advanced = newest == null || newest.ionex.map().firstUtc() < lastUtc;
        History history = history(today, advanced ? Forecaster.HISTORY_DAYS : Disturbance.MOST_DAYS);
        String file = newest == null || advanced ? null : name(newest.file);
        String whyNone = null;
        try {
            if (advanced) {
                SupportingData support = today.header().simulated()
                        ? SupportingData.NONE
                        : support(inputs, history, earlierMaps, reader);
                file = name(files.forecast(
                                support.forecast(history, today.map().grid()), today.header(), support.uses(history))
                        .get(0));
            }
        } catch (ShortHistoryException e) {
            whyNone = e.getMessage();
        }
        ForecastSummary.Level level = null;
        String whyNoLevel = null;
        try {
            Disturbance disturbance =
                    Disturbance.since(startUtc, history, today.map().grid());
            level = new ForecastSummary.Level(
                    disturbance.level().word(),
                    Rounding.to(1, disturbance.percent()),
                    disturbance.days(),
                    name(files.disturbance(disturbance, startUtc)));
        } catch (ShortHistoryException e) {
            whyNoLevel = e.getMessage();
        }
        Scorecard together = new Scorecard();
        List<String> scored = new ArrayList<>();
        for (IssuedForecast forecast : due(today)) {
            if (together.add(forecast.ionex.map(), history)) {
                scored.add(Folders.relative(outbox.root(), forecast.file));
            }
        }
        return new ForecastSummary(
                file,
                whyNone,
                scored,
                together.byLead().stream().map(ForecastProducts::rounded).toList(),
                level,
                whyNoLevel,
                warnings);
    }

    /** The global maps are not even read where the day has a full history of its own. */
    private SupportingData support(DayInputs inputs, History history, List<Input> earlierMaps, InputReader reader) {
        List<@Nullable NamedMap> maps = new ArrayList<>();
        if (!earlierMaps.isEmpty() && !history.isComplete()) {
            maps.add(inputs.globalMap());
            for (Input input : earlierMaps) {
                try {
                    maps.add(reader.globalMap(input));
                } catch (IOException e) {
                    warnings.add("The forecast does not use a global map: " + Failures.inWords(e));
                }
            }
        }
        return new SupportingData(
                new History(maps.stream()
                        .filter(Objects::nonNull)
                        .map(NamedMap::map)
                        .toList()),
                inputs.indices());
    }

    private ForecastMaps figures() {
        if (today == null) {
            return new ForecastMaps(null, List.of(), null);
        }
        History history = history(today, Disturbance.MOST_DAYS);
        List<ForecastMaps.Scored> scored = new ArrayList<>();
        for (IssuedForecast forecast : due(today)) {
            Scorecard score = new Scorecard();
            if (score.add(forecast.ionex.map(), history)) {
                scored.add(new ForecastMaps.Scored(forecast.file, forecast.ionex.map(), score.byLead()));
            }
        }
        TecMap issued = own.isEmpty() ? null : own.get(own.size() - 1).ionex.map();
        try {
            return new ForecastMaps(
                    issued,
                    scored,
                    Disturbance.since(startUtc, history, today.map().grid()));
        } catch (ShortHistoryException e) {
            return new ForecastMaps(issued, scored, null);
        }
    }

    /** The forecasts that reach into the day. */
    private List<IssuedForecast> due(Ionex map) {
        return Stream.concat(earlier.stream(), own.stream())
                .filter(forecast -> forecast.ionex.map().lastUtc() > startUtc && alike(forecast.ionex, map))
                .toList();
    }

    private History history(Ionex last, int days) {
        List<TecMap> maps = new ArrayList<>(List.of(last.map()));
        for (int back = 1; back <= days; back++) {
            try {
                IonexFiles.readMap(outbox, day.minusDays(back))
                        .filter(map -> alike(map, last))
                        .ifPresent(map -> maps.add(map.map()));
            } catch (IOException e) {
                warnings.add(
                        "The forecast does not use the map of " + day.minusDays(back) + ": " + Failures.inWords(e));
            }
        }
        return new History(maps);
    }

    /** Simulated days say nothing of real ones. */
    private static boolean alike(Ionex one, Ionex other) {
        return one.header().simulated() == other.header().simulated();
    }

    private List<IssuedForecast> standing(LocalDate issueDay) throws IOException {
        List<IssuedForecast> forecasts = new ArrayList<>();
        for (Path file : outbox.list(folder(issueDay)).stream()
                .filter(IonexFiles::isIonex)
                .toList()) {
            try {
                forecasts.add(new IssuedForecast(file, IonexFiles.read(file)));
            } catch (IOException e) {
                warnings.add("A forecast cannot be read, and is not scored: " + Failures.inWords(e));
            }
        }
        forecasts.sort(
                Comparator.comparingDouble(forecast -> forecast.ionex.map().firstUtc()));
        return forecasts;
    }

    private Path folder(LocalDate issueDay) {
        return outbox.folder(issueDay).resolve("forecast");
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static LeadError rounded(LeadError error) {
        return new LeadError(
                error.leadHours(),
                error.values(),
                Rounding.to(2, error.forecastRms()),
                Rounding.to(2, error.persistenceRms()),
                Rounding.to(3, error.withinTwoSigma()));
    }
}
