package org.ionoflow.orbit;

/** Searches in rising times. */
final class Times {
    private Times() {}

    static int countBefore(double[] times, double time) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
