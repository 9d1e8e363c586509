package org.ionoflow.ionosphere.calibration;

import java.util.ArrayList;
import java.util.List;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.tec.OmissionTally;
import org.ionoflow.tec.RayFlag;
import org.ionoflow.tec.RayTable;

/** What a user should be told of a station's day. */
final class Warnings {
    private Warnings() {}

    /** {@code shortSeconds} is how little data the biases rest on, or NaN where there was enough. */
    static List<String> of(
            StationInput input, RayTable rays, List<ArcRow> arcs, OmissionTally tally, double shortSeconds) {
        List<String> warnings = new ArrayList<>();
        if (!Double.isNaN(shortSeconds)) {
            warnings.add(
                    "The biases rest on " + Math.round(shortSeconds / 60)
                            + " minutes of data, so the level of TEC is uncertain: see its sigma. Add the station's preceding 24 hours, with their orbits.");
        }
        List<String> unserved = tally.subjects(OmissionTally.Cause.NO_SYSTEM_ORBITS);
        if (!unserved.isEmpty()) {
            warnings.add("No orbits for " + String.join(", ", unserved) + ". Add a mixed navigation or SP3 file of "
                    + GpsTime.day(input.from()) + " to use them.");
        }
        int negative = 0;
        for (float slant : rays.slant()) {
            negative += slant < 0 ? 1 : 0;
        }
        if (negative > 0) {
            boolean unapplied = rays.has(0, RayFlag.NO_RECEIVER_BIAS);
            warnings.add(negative + " of " + rays.size() + " rays are below zero, "
                    + (unapplied
                            ? "with the receiver's bias still in them."
                            : "with the published receiver bias. Try bias.receiver=estimate."));
        }
        long unaided = arcs.stream()
                .filter(arc -> arc.satelliteBias().source().equals("estimated"))
                .map(ArcRow::satellite)
                .distinct()
                .count();
        if (unaided > 0) {
            warnings.add("Neither a bias product nor the navigation data cover " + unaided
                    + (unaided == 1 ? " satellite, whose bias was" : " satellites, whose biases were")
                    + " estimated from this station alone.");
        }
        return warnings;
    }
}
