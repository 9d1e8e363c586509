package org.ionoflow.settings;

import java.util.List;

/** How forecasts are made. */
public final class ForecastSettings {
    static final List<Key<?>> KEYS = List.of();

    private ForecastSettings() {}
}
