package org.ionoflow.gnss;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The middle of a set of values. */
public final class Median {
    private Median() {}

    /** The upper of the two middle values where there is no single one; NaN where there are none. */
    public static double upper(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** Of the values that are not NaN, with two middle ones averaged; NaN where there are none. */
    public static double of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == 0 ? Double.NaN : (sorted[count / 2] + sorted[(count - 1) / 2]) / 2;
    }
}
