package org.ionoflow.gnss;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The time scales that files are written in. */
public enum TimeSystem {
    /** Also Galileo, QZSS and NavIC time, which stay within nanoseconds of it. */
    GPS,
    BEIDOU,
    /** Also what RINEX calls GLONASS time. */
    UTC,
    TAI;

    private static final double BEIDOU_BEHIND_GPS = 14;
    private static final double TAI_AHEAD_OF_GPS = 19;

    public static TimeSystem of(GnssSystem system) {
        return switch (system) {
            case BEIDOU -> BEIDOU;
            case GLONASS -> UTC;
            default -> GPS;
        };
    }

    /** The scale of a three-letter RINEX or SP3 label, or null where there is none. */
    public static @Nullable TimeSystem ofLabel(String label) {
        return switch (label.toUpperCase(Locale.ROOT)) {
            case "GPS", "GAL", "QZS", "IRN" -> GPS;
            case "BDT", "BDS" -> BEIDOU;
            case "GLO", "UTC" -> UTC;
            case "TAI" -> TAI;
            default -> null;
        };
    }

    public double toGps(double seconds) {
        return switch (this) {
            case GPS -> seconds;
            case BEIDOU -> seconds + BEIDOU_BEHIND_GPS;
            case UTC -> GpsTime.fromUtc(seconds);
            case TAI -> seconds - TAI_AHEAD_OF_GPS;
        };
    }

    public double fromGps(double gps) {
        return this == UTC ? GpsTime.toUtc(gps) : gps - toGps(0);
    }
}
