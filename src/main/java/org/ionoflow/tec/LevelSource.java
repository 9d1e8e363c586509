package org.ionoflow.tec;

import java.util.Locale;

/** What set the level of an arc's phase TEC. */
public enum LevelSource {
    /** The mean of the code TEC. */
    CODE,
    /** The real-valued ambiguities of PPP, together with the code TEC. */
    FLOAT,
    /** Integer ambiguities. */
    FIXED;

    /** As tables write it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
