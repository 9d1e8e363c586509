package org.ionoflow.settings;

import java.util.List;

/** How a station's TEC is made and calibrated. */
public final class TecSettings {
    static final List<Key<?>> KEYS = List.of();

    private TecSettings() {}
}
