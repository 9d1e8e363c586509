package org.ionoflow.settings;

import java.util.List;

/** How maps are made. */
public final class MapSettings {
    static final List<Key<?>> KEYS = List.of();

    private MapSettings() {}
}
