package org.ionoflow.ionosphere.forecast;

import java.util.Arrays;

/** The median of the values that are not NaN. */
final class Median {
    private Median() {}

    /** NaN where there are none. */
    static double of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == 0 ? Double.NaN : (sorted[count / 2] + sorted[(count - 1) / 2]) / 2;
    }
}
