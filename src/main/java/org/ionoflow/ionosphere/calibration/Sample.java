package org.ionoflow.ionosphere.calibration;

import java.util.ArrayList;
import java.util.List;
import org.ionoflow.tec.Arc;

/**
 * One ray that stands for some minutes of an arc.
 *
 * @param arc its place in the station's list
 * @param solarTime GPS seconds at which the Sun stands over the station as it now does over the pierce point
 * @param east radians of arc from the station to the pierce point
 * @param north likewise
 * @param up the sine of the elevation
 * @param levelled TECU
 * @param roughness the mean ROTI over those minutes
 * @param shapes as {@link SkyBasis#along}
 * @param plasmasphere TECU along the ray, unscaled
 */
record Sample(
        int arc,
        double time,
        double solarTime,
        double east,
        double north,
        double up,
        double levelled,
        double roughness,
        double[] shapes,
        double plasmasphere) {
    /** Seconds. Rays closer than this add little, since what the model misses lasts longer. */
    private static final double SPACING = 900;

    /** The sine of 10 degrees. Lower rays leave the patch of sky that the model spans. */
    private static final double LOWEST = 0.1736;

    /** Samples by arc and time; at least one of every arc that rises high enough. */
    static List<Sample> of(List<Arc> arcs, SkyBasis basis, Plasmasphere plasmasphere) {
        List<Sample> samples = new ArrayList<>();
        for (int number = 0; number < arcs.size(); number++) {
            Arc arc = arcs.get(number);
            int parts = (int) Math.max(1, Math.min(arc.size(), Math.round((arc.end() - arc.start()) / SPACING)));
            for (int part = 0; part < parts; part++) {
                int from = (int) ((long) part * arc.size() / parts);
                int to = (int) ((part + 1L) * arc.size() / parts);
                int row = (from + to) / 2;
                double east = arc.sky().east()[row];
                double north = arc.sky().north()[row];
                double up = arc.sky().up()[row];
                if (up >= LOWEST) {
                    double spread = SkyBasis.spread(up, SkyBasis.SHELL_HEIGHT);
                    samples.add(new Sample(
                            number,
                            arc.time()[row],
                            arc.time()[row] + basis.lead(east, up),
                            east * spread,
                            north * spread,
                            up,
                            arc.levelled()[row],
                            mean(arc.roti(), from, to),
                            basis.along(east, north, up),
                            plasmasphere.content(east, north, up)));
                }
            }
        }
        return samples;
    }

    private static double mean(float[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    double slantFactor() {
        return shapes[0];
    }
}
