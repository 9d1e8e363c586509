package org.ionoflow.tec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ionoflow.gnss.Satellite;

/**
 * How well different satellites' arcs agree on a wave that spreads from a point, for each trial speed: a slant stack.
 *
 * <p>A wave of slowness s (one over its speed) has one value wherever time minus s times distance is the same. The
 * coherence is the sum of 2xy over all such pairs of values x and y, divided by the sum of x^2 + y^2: 1 for a perfect
 * wave, and about 0 for unrelated arcs. Pairs of one satellite are left out, since neighbouring stations see it through
 * the same plasma and so agree at nearly any speed.
 *
 * @param slowness seconds a metre, rising; negative toward the point
 * @param coherence NaN where too few arcs overlap
 */
public record SpeedScan(double[] slowness, double[] coherence) {
    /** Metres a second. Slower waves cannot be told from the motion of the IPPs themselves. */
    public static final double SLOWEST = 100;

    /** A step shifts arcs 1000 km apart by 25 s against each other. */
    private static final int STEPS = 400;

    private static final double BIN_SECONDS = 60;

    /** Pairs of bins. Fewer hold only two or three periods, which agree by chance. */
    private static final int FEWEST_PAIRS = 90;

    /** Memory grows with the time that the tracks span. */
    public static SpeedScan of(List<WaveTrack> tracks) {
        Set<Satellite> satellites = new HashSet<>();
        List<List<WaveTrack>> bySatellite = new ArrayList<>();
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        double farthest = 0;
        for (WaveTrack track : tracks) {
            if (satellites.add(track.satellite())) {
                bySatellite.add(tracks.stream()
                        .filter(other -> other.satellite().equals(track.satellite()))
                        .toList());
            }
            first = Math.min(first, track.utc()[0]);
            last = Math.max(last, track.utc()[track.size() - 1]);
            farthest = Math.max(farthest, Arrays.stream(track.distance()).max().orElse(0));
        }
        double start = first - farthest / SLOWEST - BIN_SECONDS;
        int bins = tracks.isEmpty() ? 0 : (int) ((last + farthest / SLOWEST - start) / BIN_SECONDS) + 2;
        SpeedScan scan = new SpeedScan(new double[2 * STEPS + 1], new double[2 * STEPS + 1]);
        for (int step = 0; step <= 2 * STEPS; step++) {
            scan.slowness[step] = (step - STEPS) / (STEPS * SLOWEST);
            scan.coherence[step] = coherence(bySatellite, scan.slowness[step], start, bins);
        }
        return scan;
    }

    private static double coherence(List<List<WaveTrack>> bySatellite, double slowness, double start, int bins) {
        double[] sums = new double[bins];
        double[] squares = new double[bins];
        int[] satellites = new int[bins];
        double[] own = new double[bins];
        int[] rays = new int[bins];
        for (List<WaveTrack> tracks : bySatellite) {
            for (WaveTrack track : tracks) {
                for (int i = 0; i < track.size(); i++) {
                    int bin = (int) ((track.utc()[i] - slowness * track.distance()[i] - start) / BIN_SECONDS);
                    own[bin] += track.dtec()[i];
                    rays[bin]++;
                }
            }
            for (int bin = 0; bin < bins; bin++) {
                if (rays[bin] > 0) {
                    double mean = own[bin] / rays[bin];
                    sums[bin] += mean;
                    squares[bin] += mean * mean;
                    satellites[bin]++;
                    own[bin] = 0;
                    rays[bin] = 0;
                }
            }
        }
        double products = 0;
        double power = 0;
        long pairs = 0;
        for (int bin = 0; bin < bins; bin++) {
            products += sums[bin] * sums[bin] - squares[bin];
            power += (satellites[bin] - 1) * squares[bin];
            pairs += satellites[bin] * (satellites[bin] - 1L) / 2;
        }
        return pairs < FEWEST_PAIRS ? Double.NaN : products / power;
    }

    /** The place of the highest coherence; -1 where there is none. */
    public int best() {
        int best = -1;
        for (int step = 0; step < coherence.length; step++) {
            if (!Double.isNaN(coherence[step]) && (best < 0 || coherence[step] > coherence[best])) {
                best = step;
            }
        }
        return best;
    }
}
