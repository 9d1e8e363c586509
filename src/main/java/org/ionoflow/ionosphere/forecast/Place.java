package org.ionoflow.ionosphere.forecast;

import java.util.Arrays;
import java.util.List;

/**
 * One place's TEC hour by hour up to the time of issue, and what was usual there. What is usual at an hour rests only
 * on the same hour of earlier days, so it reaches a day past the time of issue.
 */
final class Place {
    static final int DAY = 24;

    /** Days after which a day's weight has fallen by e. The fit blends these two and yesterday into its own memory. */
    private static final double SHORT_MEMORY = 3;

    private static final double LONG_MEMORY = 10;

    /** Missing hours that are bridged by a straight line. */
    private static final int WIDEST_HOLE = 3;

    /** Until a place has a record of its own, its TEC is taken to vary by this share plus this many TECU. */
    private static final double ASSUMED_SHARE = 0.15;

    private static final double ASSUMED_TECU = 0.7;
    private static final double ASSUMED_WEIGHT_IN_DAYS = 3;

    final double latitude;
    final double longitude;
    final double[] tec;
    final double[] usual;
    final double[] longUsual;

    /** How far TEC tends to lie from the usual, in TECU. */
    final double[] spread;

    /** @param trust the weight of each hour in what is usual later, from 0 to 1 */
    Place(double latitude, double longitude, double[] tec, double[] trust) {
        this.latitude = latitude;
        this.longitude = longitude;
        this.tec = tec;
        usual = mean(tec, trust, SHORT_MEMORY);
        longUsual = mean(tec, trust, LONG_MEMORY);
        spread = spread(trust);
    }

    /** A place's TEC at each of the hours, with short holes bridged. */
    static double[] read(List<History.Snapshot> hours, double latitude, double longitude) {
        double[] tec = new double[hours.size()];
        Arrays.setAll(tec, hour -> hours.get(hour).tec(latitude, longitude));
        int first = 0;
        while (first < tec.length && Double.isNaN(tec[first])) {
            first++;
        }
        // Some centres' days run from 01:00 to 23:00. One such day is closed into a ring by its last map.
        int dayBefore = tec.length - 1 - DAY;
        if (first > dayBefore && first - dayBefore <= WIDEST_HOLE + 1) {
            tec[dayBefore] = tec[tec.length - 1];
        }
        int known = -1;
        for (int hour = 0; hour < tec.length; hour++) {
            if (!Double.isNaN(tec[hour])) {
                for (int hole = known + 1; known >= 0 && hole < hour && hour - known <= WIDEST_HOLE + 1; hole++) {
                    tec[hole] = tec[known] + (tec[hour] - tec[known]) * (hole - known) / (hour - known);
                }
                known = hour;
            }
        }
        return tec;
    }

    /** NaN where the hour has no value, or is the first of its kind. */
    double departure(int hour) {
        return hour < 0 ? Double.NaN : tec[hour] - usual[hour];
    }

    private static double[] mean(double[] tec, double[] trust, double memory) {
        double fading = Math.exp(-1 / memory);
        double[] mean = new double[tec.length + DAY];
        for (int hourOfDay = 0; hourOfDay < DAY; hourOfDay++) {
            mean[hourOfDay] = Double.NaN;
            double sum = 0;
            double weight = 0;
            for (int hour = hourOfDay; hour < tec.length; hour += DAY) {
                boolean known = !Double.isNaN(tec[hour]);
                sum = fading * sum + (known ? trust[hour] * tec[hour] : 0);
                weight = fading * weight + (known ? trust[hour] : 0);
                mean[hour + DAY] = sum / weight;
            }
        }
        return mean;
    }

    private double[] spread(double[] trust) {
        double fading = Math.exp(-1 / LONG_MEMORY);
        double[] result = new double[usual.length];
        for (int hourOfDay = 0; hourOfDay < DAY; hourOfDay++) {
            double squares = 0;
            double weight = 0;
            for (int hour = hourOfDay; hour < usual.length; hour += DAY) {
                double assumed = ASSUMED_SHARE * Math.abs(usual[hour]) + ASSUMED_TECU;
                result[hour] = Math.sqrt(
                        (squares + ASSUMED_WEIGHT_IN_DAYS * assumed * assumed) / (weight + ASSUMED_WEIGHT_IN_DAYS));
                double departure = hour < tec.length ? departure(hour) : Double.NaN;
                boolean known = !Double.isNaN(departure);
                squares = fading * squares + (known ? trust[hour] * trust[hour] * departure * departure : 0);
                weight = fading * weight + (known ? trust[hour] : 0);
            }
        }
        return result;
    }
}
