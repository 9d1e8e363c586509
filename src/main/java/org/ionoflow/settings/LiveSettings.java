package org.ionoflow.settings;

import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The settings of a running service. Those that an operator changes as a chore follow the file; the others stay. */
public final class LiveSettings implements Supplier<Settings> {
    private static final Predicate<String> LIVE =
            Pattern.compile("station\\..*|source\\.[^.]*\\.enabled").asMatchPredicate();

    /** An editor empties the file before it writes, and for that moment an excluded station would be back. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private record Stamp(long modifiedMillis, long bytes) {}

    private final Consumer<String> log;
    private final Clock clock;
    private Settings current;
    private @Nullable Stamp read;
    private @Nullable Stamp seen;
    private Instant seenSince = Instant.MIN;
    private String fault = "";

    public LiveSettings(Settings atStart, Consumer<String> log, Clock clock) {
        this.current = atStart;
        this.log = log;
        this.clock = clock;
    }

    @Override
    public synchronized Settings get() {
        Stamp stamp = stamp();
        if (stamp != null && !stamp.equals(read) && isQuiet(stamp)) {
            reread(stamp);
        }
        return current;
    }

    /** Waits until a change that was saved just now is in force. */
    public void settle() throws InterruptedIOException {
        Stamp stamp = stamp();
        if (stamp != null && !isQuiet(stamp)) {
            try {
                Thread.sleep(QUIET.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }
    }

    /** What is wrong with the file as it is now; empty if nothing is. */
    public synchronized String fault() {
        get();
        return fault;
    }

    private @Nullable Stamp stamp() {
        Path file = current.file();
        return file == null || !Files.isRegularFile(file)
                ? null
                : new Stamp(file.toFile().lastModified(), file.toFile().length());
    }

    /** By the file's time or, since a file server's clock may be ahead, by when the change was first seen. */
    private synchronized boolean isQuiet(Stamp stamp) {
        if (!stamp.equals(seen)) {
            seen = stamp;
            seenSince = Collections.min(List.of(clock.instant(), Instant.ofEpochMilli(stamp.modifiedMillis())));
        }
        return !seenSince.plus(QUIET).isAfter(clock.instant());
    }

    private void reread(Stamp stamp) {
        try {
            Settings fresh = current.reread();
            if (!stamp.equals(stamp())) {
                return;
            }
            Map<Boolean, List<String>> changed =
                    current.differences(fresh).stream().collect(Collectors.partitioningBy(LIVE));
            current = current.with(fresh, LIVE);
            fault = "";
            tell("Changed settings that are in force from now on: ", changed.getOrDefault(true, List.of()));
            tell("Changed settings that need a restart of the service: ", changed.getOrDefault(false, List.of()));
        } catch (SettingsException e) {
            fault = e.getMessage() + " The service keeps its settings, but would not start with this file.";
            log.accept(fault);
        }
        read = stamp;
    }

    private void tell(String heading, List<String> keys) {
        if (!keys.isEmpty()) {
            log.accept(heading + String.join(", ", keys) + ".");
        }
    }
}
