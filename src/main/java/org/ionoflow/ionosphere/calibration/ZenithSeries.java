package org.ionoflow.ionosphere.calibration;

import java.util.Arrays;

/**
 * Vertical TEC above a station, in TECU. Times far from any ray are left out.
 *
 * @param time GPS seconds, rising
 */
public record ZenithSeries(double[] time, float[] tec, float[] sigma) {
    /** A copy that is cut off, or has room for more rows. */
    public ZenithSeries resized(int size) {
        return new ZenithSeries(Arrays.copyOf(time, size), Arrays.copyOf(tec, size), Arrays.copyOf(sigma, size));
    }
}
