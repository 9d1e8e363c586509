package org.ionoflow.ionosphere.forecast;

import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GpsTime;

/**
 * The whole hours up to a forecast's issue, as the maps to be forecast show them, and as global maps do.
 *
 * <p>At hours that the former do not cover, the global maps stand in, shifted by the mean difference of the two at that place
 * and hour of the day. So neither their other level nor their lack of detail passes for a change in the ionosphere.
 */
final class PastHours {
    private final List<History.Snapshot> own;
    private final List<History.Snapshot> global;
    private final boolean hasGlobal;

    PastHours(History maps, History globalMaps) {
        double issue = maps.latest().lastUtc();
        History known = globalMaps.until(issue);
        // Without a time in common, the two levels cannot be compared.
        hasGlobal = !known.isEmpty() && known.latest().lastUtc() > maps.firstUtc();
        double first = hasGlobal ? Math.min(maps.firstUtc(), known.firstUtc()) : maps.firstUtc();
        double span = Math.max(GpsTime.DAY, Math.min(Forecaster.HISTORY_DAYS * GpsTime.DAY, issue - first));
        own = snapshots(maps, issue, (int) (span / History.HOUR));
        global = snapshots(known, issue, own.size() - 1);
    }

    private static List<History.Snapshot> snapshots(History history, double issue, int last) {
        return IntStream.rangeClosed(0, last)
                .mapToObj(hour -> history.at(issue - (last - hour) * History.HOUR))
                .toList();
    }

    /** Whether a global map covers an hour that the others do not. */
    boolean usesGlobal() {
        return hasGlobal
                && IntStream.range(0, size())
                        .anyMatch(hour -> own.get(hour).maps().isEmpty()
                                && !global.get(hour).maps().isEmpty());
    }

    int size() {
        return own.size();
    }

    /** Of the maps to be forecast. */
    History.Snapshot get(int hour) {
        return own.get(hour);
    }

    /** Whether the hour's values come from a map of that very epoch. */
    boolean measured(int hour) {
        return (hasGlobal && own.get(hour).maps().isEmpty() ? global : own)
                .get(hour)
                .measured();
    }

    /** VTEC at each hour in the maps to be forecast; NaN where they have none. */
    double[] ownSeries(double latitude, double longitude) {
        return NodeSeries.read(own, latitude, longitude);
    }

    /** As {@link #ownSeries}, with the global maps standing in. */
    double[] series(double latitude, double longitude) {
        double[] tec = ownSeries(latitude, longitude);
        if (!hasGlobal) {
            return tec;
        }
        double[] other = NodeSeries.read(global, latitude, longitude);
        for (int hourOfDay = 0; hourOfDay < NodeSeries.DAY; hourOfDay++) {
            double sum = 0;
            int count = 0;
            for (int hour = hourOfDay; hour < tec.length; hour += NodeSeries.DAY) {
                if (!Double.isNaN(tec[hour] - other[hour])) {
                    sum += tec[hour] - other[hour];
                    count++;
                }
            }
            for (int hour = hourOfDay; hour < tec.length; hour += NodeSeries.DAY) {
                if (Double.isNaN(tec[hour]) && own.get(hour).maps().isEmpty()) {
                    tec[hour] = Math.max(0, other[hour] + sum / count);
                }
            }
        }
        return tec;
    }
}
