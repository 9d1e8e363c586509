package org.ionoflow.ionosphere.study;

/** The mean, least and greatest value in each of a fixed number of cells. An empty cell gives NaN. */
public final class Means {
    private final double[] sum;
    private final int[] count;
    private final float[] least;
    private final float[] most;

    public Means(int cells) {
        sum = new double[cells];
        count = new int[cells];
        least = DaySlots.empty(cells);
        most = DaySlots.empty(cells);
    }

    /** NaN adds nothing. */
    public void add(int cell, double value) {
        if (!Double.isNaN(value)) {
            sum[cell] += value;
            least[cell] = count[cell] == 0 ? (float) value : Math.min(least[cell], (float) value);
            most[cell] = count[cell] == 0 ? (float) value : Math.max(most[cell], (float) value);
            count[cell]++;
        }
    }

    public int count(int cell) {
        return count[cell];
    }

    public float[] mean() {
        return mean(1);
    }

    /** NaN where a cell has fewer values than {@code fewest}. */
    public float[] mean(int fewest) {
        float[] mean = new float[sum.length];
        for (int cell = 0; cell < mean.length; cell++) {
            mean[cell] = count[cell] < fewest ? Float.NaN : (float) (sum[cell] / count[cell]);
        }
        return mean;
    }

    public float[] least() {
        return least.clone();
    }

    public float[] most() {
        return most.clone();
    }

    public boolean isEmpty() {
        return DaySlots.known(least) == 0;
    }
}
