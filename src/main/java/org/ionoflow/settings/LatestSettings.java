package org.ionoflow.settings;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The newest map in {@code outbox/latest/}, and its alerts. */
public final class LatestSettings {
    private static final Key<Boolean> PROVISIONAL = new Key<>("latest.provisional", "true", ValueParsers::flag);
    private static final Key<Double> ALERT_ROTI = new Key<>(
            "latest.alert-roti",
            "1.5",
            text -> text.equalsIgnoreCase("off") ? Double.POSITIVE_INFINITY : ValueParsers.number(text, 0.1, 100));
    private static final Key<Optional<Duration>> STALE_AFTER = new Key<>(
            "latest.stale-after",
            "auto",
            text -> text.equalsIgnoreCase("auto") ? Optional.empty() : Optional.of(ValueParsers.duration(text)));

    static final List<Key<?>> KEYS = List.of(PROVISIONAL, ALERT_ROTI, STALE_AFTER);

    private LatestSettings() {}

    public static boolean provisional(Settings settings) {
        return settings.get(PROVISIONAL);
    }

    /** TECU a minute; infinite where no alerts are wanted. */
    public static double alertRoti(Settings settings) {
        return settings.get(ALERT_ROTI);
    }

    /** Empty where it follows from how the data arrive. */
    public static Optional<Duration> staleAfter(Settings settings) {
        return settings.get(STALE_AFTER);
    }
}
