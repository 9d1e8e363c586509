package org.ionoflow.settings;

import java.util.List;

/** Where files come from and go to. */
public final class TransferSettings {
    static final List<Key<?>> KEYS = List.of();

    private TransferSettings() {}
}
