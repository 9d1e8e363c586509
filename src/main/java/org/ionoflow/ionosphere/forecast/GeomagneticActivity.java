package org.ionoflow.ionosphere.forecast;

import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.Indices;

/** How far the ap index has risen above its recent level. The constants are judgements, tested only together. */
record GeomagneticActivity(Indices indices) {
    private static final int INTERVAL_HOURS = 3;

    /** The recent level is over about the span that makes the baseline. */
    private static final int LEVEL_HOURS = 96;

    /** Added to ap in the ratio, so that changes on a quiet day count little. */
    private static final double QUIET_AP = 10;

    /** Makes the term about as large as a relative departure of TEC, so that the ridge treats the two alike. */
    private static final double SCALE = 0.15;

    /** Whether ap is known for the four days before a time. */
    boolean isKnownAt(double utc) {
        return !Double.isNaN(mean(utc, LEVEL_HOURS));
    }

    /** The scaled logarithm of the last hours' mean over the recent level; NaN where a value is missing. */
    double rise(double utc, int hours) {
        return SCALE * Math.log((mean(utc, hours) + QUIET_AP) / (mean(utc, LEVEL_HOURS) + QUIET_AP));
    }

    /** Only intervals that have ended count: the one under way would tell the future. */
    private double mean(double utc, int hours) {
        int count = hours / INTERVAL_HOURS;
        double sum = 0;
        for (int back = 1; back <= count; back++) {
            sum += indices.at(Index.AP, utc - back * INTERVAL_HOURS * History.HOUR);
        }
        return sum / count;
    }
}
