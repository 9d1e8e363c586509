package org.ionoflow.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.apache.camel.Body;
import org.apache.camel.ExchangeProperty;
import org.ionoflow.pipeline.event.Events;
import org.ionoflow.pipeline.transfer.Download;
import org.ionoflow.pipeline.transfer.FileCache;
import org.ionoflow.pipeline.transfer.Transfers;
import org.ionoflow.product.input.FileInventory;
import org.ionoflow.product.input.InputReader;
import org.ionoflow.product.plan.RunLog;
import org.ionoflow.settings.FetchSettings;
import org.ionoflow.settings.Placeholder;
import org.ionoflow.settings.Settings;
import org.ionoflow.settings.SettingsException;
import org.ionoflow.settings.StandardSource;
import org.ionoflow.settings.TransferSettings;
import org.ionoflow.settings.TransferSettings.Source;
import org.ionoflow.store.Archive;
import org.ionoflow.store.Failures;
import org.ionoflow.store.Folders;
import org.ionoflow.store.Home;
import org.ionoflow.store.InputFile;
import org.ionoflow.store.Ledger;
import org.ionoflow.store.Sha256;

/**
 * Gets what serves some days' observations, for {@code process --fetch}. It runs the service's routes for the standard
 * sources in a home that lasts for one call, with a cache in place of the archive. Where the cache has all, Camel does
 * not start.
 */
public final class Fetcher {
    private static final Set<String> ROUTES = Set.of("transfers.yaml", "sources.yaml", "servers.yaml", "intake.yaml");
    private static final int DAYS_NAMED = 3;

    private final Settings settings;
    private final RunLog runLog;
    private final Path folder;
    private final FileCache cache;
    private final Map<StandardSource, Source> sources = new LinkedHashMap<>();

    /** Throws {@link SettingsException} where a standard source's settings are wrong. Nothing is contacted yet. */
    public Fetcher(Settings settings, RunLog runLog, Clock clock) {
        this.settings = FetchSettings.onlyStandardSources(settings);
        this.runLog = runLog;
        folder = FetchSettings.cache(settings);
        cache = new FileCache(folder, clock);
        Map<String, Source> byName = TransferSettings.sources(this.settings).stream()
                .collect(Collectors.toMap(Source::name, source -> source));
        for (StandardSource standard : StandardSource.wanted(settings)) {
            Source source = byName.get(standard.sourceName());
            if (source != null && TransferSettings.isEnabled(settings, source.name())) {
                requireDaily(source);
                sources.put(standard, source);
            }
        }
    }

    private static void requireDaily(Source source) {
        if (!source.stations().isEmpty()
                || source.mirrors().stream().anyMatch(url -> Placeholder.hasHour(url.path() + url.query()))) {
            throw new SettingsException("source." + source.name()
                    + ".url names hours or stations, and --fetch takes only files that serve whole days.");
        }
    }

    /** The files in the cache that serve the days, after fetching what it lacks. What is still missing is reported. */
    public List<Path> fetch(SortedSet<LocalDate> days) throws IOException {
        Map<String, List<LocalDate>> wanted = new LinkedHashMap<>();
        for (Map.Entry<StandardSource, Source> source : sources.entrySet()) {
            for (LocalDate day : days) {
                if (source.getKey().serves(day) && !cache.isCurrent(source.getValue(), day)) {
                    wanted.computeIfAbsent(source.getValue().name(), name -> new ArrayList<>())
                            .add(day);
                }
            }
        }
        Set<String> failed = wanted.isEmpty() ? Set.of() : download(wanted);
        Set<Path> files = new LinkedHashSet<>();
        for (Map.Entry<StandardSource, Source> source : sources.entrySet()) {
            List<LocalDate> missing = new ArrayList<>();
            for (LocalDate day : days.stream().filter(source.getKey()::serves).toList()) {
                List<Path> found = cache.find(source.getValue(), day);
                files.addAll(found);
                if (found.isEmpty()) {
                    missing.add(day);
                }
            }
            if (!missing.isEmpty()) {
                report(
                        source.getKey(),
                        source.getValue(),
                        missing,
                        failed.contains(source.getValue().name()));
            }
        }
        runLog.note("Files from the cache in " + folder + ": " + files.size() + ".");
        return List.copyOf(files);
    }

    /** Gives the names of the sources whose pass failed. */
    private Set<String> download(Map<String, List<LocalDate>> wanted) throws IOException {
        Home home;
        try {
            Folders.create(folder);
            home = new Home(Files.createTempDirectory(folder, ".work-"));
        } catch (IOException e) {
            runLog.warn("Nothing is fetched, since the cache cannot be written: " + Failures.inWords(e)
                    + " Set fetch.cache to another folder.");
            return wanted.keySet();
        }
        Folders.create(home.work());
        try (Ledger ledger = Ledger.open(home.ledgerFile());
                Events events = new Events()) {
            Transfers transfers = new Transfers(home, () -> settings, ledger, events, runLog::addBug);
            try (CamelRuntime camel = new CamelRuntime(home, HomeRoutes.of(home, ROUTES::contains), runLog, context -> {
                transfers.bindBeans(context);
                context.getRegistry().bind("intake", new CacheIntake());
            })) {
                transfers.addTo(camel.context(), false);
                return transfers.pull(wanted);
            }
        } finally {
            Folders.delete(home.root());
        }
    }

    /** A file that is not published yet is no failure, as in the service. */
    private void report(StandardSource standard, Source source, List<LocalDate> days, boolean failed) {
        String named = days.stream().limit(DAYS_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
                + (days.size() > DAYS_NAMED ? " and " + (days.size() - DAYS_NAMED) + " more" : "");
        String urls = source.mirrors().stream()
                .map(url -> Placeholder.fill(url.toString(), days.get(0).atStartOfDay(), ""))
                .collect(Collectors.joining(" or "));
        runLog.warn((failed ? "Could not fetch " : "The servers do not have ") + standard.content() + " for " + named
                + ". Wanted: " + urls);
        if (failed) {
            runLog.addFailure();
        }
    }

    /** Stands in for the bean {@code intake}. Only a file that can be read is kept, so the next mirror is asked otherwise. */
    public final class CacheIntake {
        private CacheIntake() {}

        public boolean receive(@Body Path file, @ExchangeProperty("download") Download download) throws IOException {
            String name = Archive.safeName(download.name());
            FileInventory inventory = InputReader.ofLooseFiles()
                    .inventory(file, new InputFile(file.toString(), name, Sha256.of(file), Files.size(file)));
            if (inventory.inputs().isEmpty() || !inventory.problems().isEmpty()) {
                runLog.warn(download.address() + ": not kept. "
                        + inventory.problems().stream().findFirst().orElse("It holds nothing that Ionoflow uses."));
                return false;
            }
            cache.keep(file, download.address(), download.isAfterFault());
            return true;
        }
    }
}
