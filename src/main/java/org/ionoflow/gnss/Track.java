package org.ionoflow.gnss;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a receiver measured of one satellite.
 *
 * @param times GPS seconds, strictly rising
 * @param signals those that hold any value, in signal order
 */
public record Track(Satellite satellite, double[] times, List<SignalSeries> signals) {
    public @Nullable SignalSeries series(Signal signal) {
        for (SignalSeries series : signals) {
            if (series.signal().equals(signal)) {
                return series;
            }
        }
        return null;
    }
}
