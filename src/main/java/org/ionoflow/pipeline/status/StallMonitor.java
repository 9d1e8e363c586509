package org.ionoflow.pipeline.status;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.product.plan.DayState;
import org.ionoflow.settings.ProductSettings;
import org.ionoflow.settings.Settings;
import org.ionoflow.settings.StationSettings;
import org.ionoflow.settings.StreamSource;
import org.ionoflow.settings.TransferSettings;
import org.ionoflow.store.BuildLog;
import org.ionoflow.store.Catalog;
import org.ionoflow.store.Ledger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches for what stops without an error: a station's data, the orbits, and with them the tables and maps. */
public final class StallMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(StallMonitor.class);

    /** What has been silent for longer than this is taken as closed, or as part of a study of the past. */
    public static final Duration RETIRED_AFTER = Duration.ofDays(30);

    private static final String STATION = "station ";
    private static final int DAYS_NAMED = 3;

    /**
     * The state at one moment.
     *
     * @param stations the age of each one's newest observation, by its name in the products
     * @param silent with those that a source lists and that have never delivered
     * @param table the age of the newest ray in any table; null where there is none, as for the map
     * @param problems by what they are about
     */
    public record Survey(
            SortedMap<String, Duration> stations,
            SortedSet<String> silent,
            @Nullable Duration table,
            @Nullable Duration map,
            int waitingDays,
            SortedMap<String, String> problems) {}

    private final Supplier<Settings> settings;
    private final Catalog catalog;
    private final BuildLog log;
    private final Duration silentAfter;
    private final Clock clock;
    private Set<String> logged = Set.of();

    public StallMonitor(Supplier<Settings> settings, Ledger ledger, Clock clock) {
        this.settings = settings;
        this.catalog = new Catalog(ledger);
        this.log = new BuildLog(ledger);
        this.silentAfter = TransferSettings.silentAfter(settings.get());
        this.clock = clock;
    }

    /** The stations that the sources list, by their four characters. */
    public static SortedSet<String> listed(Settings settings) {
        return Stream.concat(
                        TransferSettings.sources(settings).stream().flatMap(source -> source.stations().stream()),
                        TransferSettings.streams(settings).stream().map(StreamSource::station))
                .map(name -> name.substring(0, 4).toUpperCase(Locale.ROOT))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** It changes nothing. */
    public Survey survey() {
        Settings now = settings.get();
        StationSettings names = new StationSettings(now);
        LocalDate today = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        SortedMap<String, Duration> ages = new TreeMap<>();
        catalog.newestObservations().forEach((station, newest) -> {
            if (!names.excludes(station, today)) {
                ages.merge(names.nameOf(station), age(newest), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        });
        SortedMap<String, String> silences = new TreeMap<>();
        ages.forEach((station, age) -> {
            if (isOverdue(age)) {
                silences.put(station, "is silent: its newest observation is " + span(age) + " old.");
            }
        });
        for (String station : listed(now)) {
            Duration listed = since(log.fact("listed " + station).map(Instant::parse));
            if (!ages.containsKey(names.nameOf(station))
                    && !names.excludes(station, today)
                    && listed.compareTo(silentAfter) > 0) {
                silences.put(
                        names.nameOf(station),
                        "has never delivered, though a source has listed it for " + span(listed) + ".");
            }
        }
        SortedMap<String, String> problems = new TreeMap<>();
        silences.forEach((station, silence) -> problems.put(STATION + station, STATION + station + " " + silence));

        List<DayState> days = DayState.all(log);
        Duration table = newest(days.stream());
        Duration map = newest(days.stream().filter(DayState::hasMap));
        List<DayState> waiting = days.stream().filter(DayState::waiting).toList();
        addWaiting(waiting, problems);
        // Where all stations are silent, their own warnings say it all.
        if (ages.values().stream().anyMatch(age -> age.compareTo(silentAfter) <= 0)) {
            if (table != null && table.compareTo(silentAfter) > 0) {
                problems.put(
                        "tables", "observations are arriving, but the newest TEC table ends " + span(table) + " ago.");
            } else if (map != null && map.compareTo(silentAfter) > 0 && new ProductSettings(now).maps()) {
                problems.put("maps", "tables are being built, but the newest map ends " + span(map) + " ago.");
            }
        }
        return new Survey(ages, new TreeSet<>(silences.keySet()), table, map, waiting.size(), problems);
    }

    private void addWaiting(List<DayState> waiting, Map<String, String> problems) {
        List<String> overdue = waiting.stream()
                .filter(day -> isOverdue(since(catalog.firstArrival(day.date()))))
                .map(DayState::day)
                .toList();
        if (!overdue.isEmpty()) {
            problems.put(
                    "orbits",
                    "waiting for orbits of "
                            + String.join(
                                    ", ", overdue.stream().limit(DAYS_NAMED).toList())
                            + (overdue.size() > DAYS_NAMED ? " and " + (overdue.size() - DAYS_NAMED) + " more" : "")
                            + ". Check the source of the navigation files.");
        }
    }

    private @Nullable Duration newest(Stream<DayState> days) {
        OptionalDouble newest =
                days.mapToDouble(DayState::lastRay).filter(Double::isFinite).max();
        return newest.isPresent() ? age(newest.getAsDouble()) : null;
    }

    private Duration age(double gpsSeconds) {
        return Duration.between(GpsTime.calendar(GpsTime.toUtc(gpsSeconds)).toInstant(ZoneOffset.UTC), clock.instant());
    }

    private Duration since(Optional<Instant> time) {
        return time.map(then -> Duration.between(then, clock.instant())).orElse(Duration.ZERO);
    }

    private boolean isOverdue(Duration age) {
        return age.compareTo(silentAfter) > 0 && age.compareTo(silentAfter.plus(RETIRED_AFTER)) <= 0;
    }

    private static String span(Duration age) {
        return age.toHours() >= 2
                ? age.toHours() + " hours"
                : age.toMinutes() + (age.toMinutes() == 1 ? " minute" : " minutes");
    }

    /**
     * Logs what has changed since the last look.
     *
     * @param alerts takes what a new problem is about, and its message; once, also where cron starts every run afresh
     */
    public synchronized void look(BiConsumer<String, String> alerts) {
        for (String station : listed(settings.get())) {
            if (log.fact("listed " + station).isEmpty()) {
                log.changeFact("listed " + station, clock.instant().toString());
            }
        }
        Survey survey = survey();
        List<String> alerted = log.fact("alerts").orElse("").lines().toList();
        survey.problems().forEach((about, problem) -> {
            if (!logged.contains(about)) {
                LOG.warn("{}{}", problem, about.startsWith(STATION) ? " Check the receiver and its source." : "");
            }
            if (!alerted.contains(about)) {
                alerts.accept(about, problem);
            }
        });
        survey.stations().forEach((station, age) -> {
            if (logged.contains(STATION + station) && age.compareTo(silentAfter) <= 0) {
                LOG.info("station {} is delivering again.", station);
            }
        });
        logged = survey.problems().keySet();
        log.changeFact("alerts", String.join("\n", logged));
    }
}
