package org.ionoflow.format.content;

import java.util.Locale;

/** What a file holds. */
public enum Kind {
    OBSERVATIONS,
    NAVIGATION,
    ORBITS,
    MAP,
    BIASES,
    INDICES,
    CLOCKS,
    ANTENNAS,
    ROTATION,
    UNSUPPORTED;

    /** The name in lower case, as users see it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
