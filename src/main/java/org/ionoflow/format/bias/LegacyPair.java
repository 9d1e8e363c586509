package org.ionoflow.format.bias;

import java.util.Locale;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Signal;
import org.jspecify.annotations.Nullable;

/** The pairs of signals that CODE's DCB files and IONEX name in the manner of RINEX 2. */
public enum LegacyPair {
    P1_P2,
    P1_C1,
    P2_C2;

    /** The pair that a text names, as in {@code P1-C1}, or null. */
    public static @Nullable LegacyPair namedIn(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        for (LegacyPair pair : values()) {
            if (upper.contains(pair.name().replace('_', '-'))) {
                return pair;
            }
        }
        return null;
    }

    /** Whether the names mean anything for a system: only GPS and GLONASS have P codes. */
    public static boolean applyTo(GnssSystem system) {
        return system == GnssSystem.GPS || system == GnssSystem.GLONASS;
    }

    public Signal first(GnssSystem system) {
        return precise(this == P2_C2 ? 2 : 1, system);
    }

    public Signal second(GnssSystem system) {
        return switch (this) {
            case P1_P2 -> precise(2, system);
            case P1_C1 -> new Signal(1, 'C');
            case P2_C2 -> new Signal(2, system == GnssSystem.GPS ? 'X' : 'C');
        };
    }

    private static Signal precise(int band, GnssSystem system) {
        return new Signal(band, system == GnssSystem.GPS ? 'W' : 'P');
    }
}
