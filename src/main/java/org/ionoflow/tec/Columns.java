package org.ionoflow.tec;

/** Rows and medians of primitive columns. */
final class Columns {
    /** The standard deviation of a normal variable over its median absolute deviation. */
    static final double SIGMA_PER_MEDIAN_DEVIATION = 1.4826;

    private Columns() {}

    static float[] select(float[] column, int[] rows) {
        float[] chosen = new float[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = column[rows[i]];
        }
        return chosen;
    }

    static double[] select(double[] column, int[] rows) {
        double[] chosen = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = column[rows[i]];
        }
        return chosen;
    }

    /** The median of the first few values, which it leaves sorted. Meant for some dozens at most. */
    static double median(double[] values, int count) {
        for (int i = 1; i < count; i++) {
            double value = values[i];
            int at = i;
            for (; at > 0 && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
            }
            values[at] = value;
        }
        return count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
    }

    /** A robust standard deviation of the first few values about a centre. It overwrites them. */
    static double spread(double[] values, int count, double centre) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.abs(values[i] - centre);
        }
        return SIGMA_PER_MEDIAN_DEVIATION * median(values, count);
    }
}
