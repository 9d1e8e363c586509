package org.ionoflow.settings;

import java.util.List;

/** How station jobs reach other machines. */
public final class ClusterSettings {
    static final List<Key<?>> KEYS = List.of();

    private ClusterSettings() {}
}
