package org.ionoflow.format.raw;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Omission;
import org.ionoflow.orbit.Ephemeris;

/** Dates the ephemerides of a log. */
final class LogEphemerides {
    private LogEphemerides() {}

    /**
     * The records whose times stand in for the epochs of a log that has none: GPS's, which are the most regular, or else any
     * that state a week. Gives their indices.
     */
    static int[] timekeepers(List<LogMessages.Received> received) {
        int[] healthy = IntStream.range(0, received.size())
                .filter(i -> received.get(i).record().hasWeek()
                        && received.get(i).record().get(OrbitField.HEALTH) == 0)
                .toArray();
        int[] gps = Arrays.stream(healthy)
                .filter(i -> received.get(i).record().satellite().system() == GnssSystem.GPS)
                .toArray();
        return gps.length > 0 ? gps : healthy;
    }

    /**
     * The usable ephemerides, each once.
     *
     * @param times the GPS second of each block, NaN where it has none
     * @param omissions gets what is left out
     */
    static List<Ephemeris> date(List<LogMessages.Received> received, double[] times, List<Omission> omissions) {
        double[] sent = times.clone();
        for (int i = sent.length - 2; i >= 0; i--) {
            sent[i] = Double.isNaN(sent[i]) ? sent[i + 1] : sent[i];
        }
        for (int i = 1; i < sent.length; i++) {
            sent[i] = Double.isNaN(sent[i]) ? sent[i - 1] : sent[i];
        }
        Set<Ephemeris> ephemerides = new LinkedHashSet<>();
        long impossible = 0;
        long stale = 0;
        for (LogMessages.Received each : received) {
            Ephemeris ephemeris = each.record().near(sent[each.block()]);
            if (ephemeris == null) {
                impossible++;
            } else if (each.record().hasWeek() && isOfAnotherWeek(each.record(), ephemeris.epoch())) {
                stale++;
            } else {
                ephemerides.add(ephemeris);
            }
        }
        if (impossible > 0) {
            omissions.add(new Omission("ephemerides", "with impossible numbers", impossible));
        }
        if (stale > 0) {
            omissions.add(new Omission("ephemerides", "of another week than the log", stale));
        }
        return List.copyOf(ephemerides);
    }

    private static boolean isOfAnotherWeek(BroadcastRecord record, double epoch) {
        double weeks = Math.abs(LogDating.nearest(record.statedTime(), epoch, LogDating.ERA) - epoch) / GpsTime.WEEK;
        boolean nearWeeksEnd = Math.abs(LogDating.nearest(epoch, 0, GpsTime.WEEK)) <= LogDating.FRESH;
        return weeks > (nearWeeksEnd ? 1.5 : 0.5);
    }
}
