package org.ionoflow.settings;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which products are made, when, and under what names. */
public final class ProductSettings {
    /** The words of {@code products.formats}. */
    public enum Format {
        CSV,
        NETCDF,
        GPS_TEC
    }

    private static final Key<List<Format>> FORMATS =
            new Key<>("products.formats", "csv", text -> ValueParsers.choices(text, Format.class));
    private static final Key<Boolean> MAPS = new Key<>("map.enabled", "true", ValueParsers::flag);
    private static final Key<Boolean> REPORT = new Key<>("report.enabled", "true", ValueParsers::flag);
    private static final Key<String> SCHEDULE = new Key<>("products.schedule", "0 * * * * ?", ValueParsers::cron);
    private static final Key<String> AGENCY = new Key<>("products.agency", "IFL", ProductSettings::agencyCode);
    private static final Key<Boolean> SHORT_NAMES = new Key<>("products.short-names", "false", ValueParsers::flag);
    private static final Key<Boolean> GZIP = new Key<>("products.gzip", "false", ValueParsers::flag);
    private static final Key<Duration> QUIET = new Key<>("inbox.quiet-time", "3s", ValueParsers::duration);
    private static final Key<Integer> RETENTION = new Key<>(
            "retention.days", "off", text -> text.equalsIgnoreCase("off") ? 0 : ValueParsers.integer(text, 1, 36_500));
    private static final Key<Boolean> ACCEPT_LOSS = new Key<>("archive.accept-loss", "false", ValueParsers::flag);
    private static final Key<Optional<LocalDate>> RAW_DATE = new Key<>("raw.date", "none", ProductSettings::rawDate);
    private static final Key<Boolean> STUDY = new Key<>("study.enabled", "true", ValueParsers::flag);
    private static final Key<List<String>> STUDY_STATIONS = new Key<>("study.stations", "", ValueParsers::list);
    static final List<Key<?>> KEYS = List.of(
            QUIET,
            RAW_DATE,
            RETENTION,
            ACCEPT_LOSS,
            MAPS,
            REPORT,
            STUDY,
            STUDY_STATIONS,
            SCHEDULE,
            AGENCY,
            SHORT_NAMES,
            GZIP,
            FORMATS);

    private final Settings settings;

    public ProductSettings(Settings settings) {
        this.settings = settings;
    }

    public boolean maps() {
        return settings.get(MAPS);
    }

    public boolean report() {
        return settings.get(REPORT);
    }

    /** Whether a home keeps a study of its last days. */
    public boolean study() {
        return settings.get(STUDY);
    }

    /** The stations of that study, in upper case; none where the choice is left to Ionoflow. */
    public List<String> studyStations() {
        return settings.get(STUDY_STATIONS).stream()
                .map(name -> name.toUpperCase(Locale.ROOT))
                .toList();
    }

    public String schedule() {
        return settings.get(SCHEDULE);
    }

    /** Whether the user gave the builds a schedule, rather than leaving them to follow the arrivals. */
    public boolean hasOwnSchedule() {
        return !schedule().equals(SCHEDULE.fallback());
    }

    public String agency() {
        return settings.get(AGENCY);
    }

    public boolean shortNames() {
        return settings.get(SHORT_NAMES);
    }

    public boolean gzip() {
        return settings.get(GZIP);
    }

    /** CSV is always written, since the maps are made from it. */
    public boolean writes(Format format) {
        return format == Format.CSV || settings.get(FORMATS).contains(format);
    }

    /** How long a file in the inbox must stay unchanged to count as whole. */
    public Duration quietTime() {
        return settings.get(QUIET);
    }

    /** The first day of an RTCM log whose content and name tell no date. */
    public @Nullable LocalDate rawDate() {
        return settings.get(RAW_DATE).orElse(null);
    }

    private static Optional<LocalDate> rawDate(String text) {
        if (text.equalsIgnoreCase("none")) {
            return Optional.empty();
        }
        String expected = "none, or a date from 2004 on, such as 2024-03-21";
        try {
            return Optional.of(Optional.of(LocalDate.parse(text))
                    .filter(date -> date.getYear() >= 2004 && date.getYear() < 2100)
                    .orElseThrow(() -> new IllegalArgumentException(expected)));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(expected, e);
        }
    }

    /** How many days are kept; zero keeps all. */
    public int retentionDays() {
        return settings.get(RETENTION);
    }

    /** Whether the service starts although much of the archive is missing, and removes the products of what is gone. */
    public boolean acceptsLoss() {
        return settings.get(ACCEPT_LOSS);
    }

    private static String agencyCode(String text) {
        if (!text.matches("[A-Za-z0-9]{3}")) {
            throw new IllegalArgumentException("three letters or digits");
        }
        return text.toUpperCase(Locale.ROOT);
    }
}
