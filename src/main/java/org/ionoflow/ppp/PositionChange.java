package org.ionoflow.ppp;

import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.numeric.Median;

/**
 * A day's position against the station's earlier days.
 *
 * @param metres east, north and up from their median; NaN where there are none
 * @param moved whether any of the three is more than the sigmas allow
 */
public record PositionChange(DailyPosition position, double[] metres, boolean moved) {
    /** With normal errors, a network of a thousand stations would see a false alarm about every other year. */
    private static final double SIGMAS = 5;

    /** From this many days on, their own scatter counts too, where it is larger than their sigmas. */
    private static final int DAYS_FOR_SCATTER = 5;

    /** Days in another reference frame are left out, since a new frame moves every station. */
    public static PositionChange of(DailyPosition today, List<DailyPosition> before) {
        List<DailyPosition> earlier = before.stream()
                .filter(each -> each.frame().equals(today.frame()))
                .toList();
        if (earlier.isEmpty()) {
            return new PositionChange(today, new double[] {Double.NaN, Double.NaN, Double.NaN}, false);
        }
        Ecef usual = DailyPosition.median(earlier);
        double[] metres = today.from(usual);
        boolean moved = IntStream.range(0, 3).anyMatch(axis -> {
            double[] past =
                    earlier.stream().mapToDouble(each -> each.from(usual)[axis]).toArray();
            double scatter = past.length < DAYS_FOR_SCATTER ? 0 : Median.robustSigma(past, past.length, 0);
            double stated = Median.upper(earlier.stream().mapToDouble(each -> each.sigmas()[axis]));
            double sigma = Math.hypot(
                    Math.max(scatter, today.sigmas()[axis]), Math.max(scatter, stated) / Math.sqrt(past.length));
            return Math.abs(metres[axis]) > SIGMAS * sigma;
        });
        return new PositionChange(today, metres, moved);
    }
}
