package org.ionoflow.format.raw;

import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.TimeSystem;
import org.jspecify.annotations.Nullable;

/**
 * The header of one message with measurements.
 *
 * @param system null where the message holds all systems
 * @param station the reference station's number in RTCM; {@link #NO_STATION} in UBX
 * @param seconds of the GPS week. From GLONASS they assume {@link #ASSUMED_LEAP_SECONDS} until the log is dated
 * @param dayKnown false where only the time of day was sent
 */
public record Block(Source source, @Nullable GnssSystem system, int station, double seconds, boolean dayKnown) {
    public static final int NO_STATION = -1;
    public static final double MOSCOW_AHEAD_OF_UTC = 3 * 3600;

    static final double ASSUMED_LEAP_SECONDS = 18;

    private static final double EARLY = 0.005;

    /** The kinds of message, from the least precise to the most. */
    public enum Source {
        LEGACY,
        MSM4,
        MSM5,
        MSM6,
        MSM7,
        RAWX
    }

    /** From a time in the system's own scale, which for GLONASS is Moscow's. */
    public static Block of(Source source, GnssSystem system, int station, double own, boolean dayKnown) {
        double gps = system == GnssSystem.GLONASS
                ? own - MOSCOW_AHEAD_OF_UTC + ASSUMED_LEAP_SECONDS
                : TimeSystem.of(system).toGps(own);
        return new Block(source, system, station, gps, dayKnown);
    }

    /** Seconds since another block, within half a day. */
    public double since(Block other) {
        return LogDating.nearest(seconds - other.seconds, 0, GpsTime.DAY);
    }

    /** In which of the day's parts of this length it lies. An unsteered receiver's time tags may run a little early. */
    public int part(double length) {
        return (int) (LogDating.ofWeek(seconds + EARLY) % GpsTime.DAY / length);
    }

    /** The exact GPS second, given these seconds in their right week. Rounded, so that all systems' tags are equal. */
    double exact(double dated) {
        double gps = system == GnssSystem.GLONASS ? GpsTime.fromUtc(dated - ASSUMED_LEAP_SECONDS) : dated;
        double whole = Math.floor(gps);
        return whole + Math.rint((gps - whole) * 1e5) / 1e5;
    }
}
