package org.ionoflow.orbit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Omission;
import org.ionoflow.gnss.Satellite;

/**
 * Holds one satellite's broadcast records against each other. Merged files carry the odd record that is damaged or
 * bears another satellite's number, and nothing within such a record need betray it.
 *
 * <p>Records that agree with their predecessor form a chain. A chain yields to a longer one that overlaps it, and a
 * single epoch yields to any neighbour. Chains that follow each other both stand: that is a manoeuvre, or a number
 * handed to another satellite.
 */
final class RecordScreen {
    /** Metres; turns a ray by 0.01 degrees. */
    private static final double TOLERANCE = 4000;

    /** Metres for each second between two records, over which both are extrapolated. */
    private static final double TOLERANCE_GROWTH = 0.3;

    private static final double LONGEST_GAP = GpsTime.DAY;

    /** How many of the latest chains a record is held against, which keeps the cost linear. */
    private static final int RIVALS = 8;

    private record Entry(Ephemeris record, double fingerprint) implements Comparable<Entry> {
        static Entry of(Ephemeris record) {
            double[] xyz = new double[3];
            record.position(record.epoch() + 100, xyz);
            return new Entry(record, xyz[0] + 2 * xyz[1] + 3 * xyz[2]);
        }

        /** By epoch, and then by content alone, so that the order of the files cannot matter. */
        @Override
        public int compareTo(Entry other) {
            int order = Double.compare(record.epoch(), other.record.epoch());
            order = order != 0 ? order : Double.compare(fingerprint, other.fingerprint);
            order = order != 0
                    ? order
                    : Double.compare(
                            record.clock().offset(record.epoch()),
                            other.record.clock().offset(record.epoch()));
            return order != 0 ? order : Boolean.compare(record.healthy(), other.record.healthy());
        }
    }

    private static final class Chain {
        private final List<Ephemeris> records = new ArrayList<>();
        private final double start;
        private Entry last;
        private int epochs = 1;
        private boolean overruled;

        Chain(Entry first) {
            start = first.record.epoch();
            last = first;
            records.add(first.record);
        }

        double end() {
            return last.record.epoch();
        }

        boolean take(Entry entry) {
            double gap = entry.record.epoch() - end();
            boolean repeat = gap == 0 && entry.fingerprint == last.fingerprint;
            if (!repeat && (gap > LONGEST_GAP || !agree(last.record, entry.record))) {
                return false;
            }
            epochs += gap > 0 ? 1 : 0;
            records.add(entry.record);
            last = entry;
            return true;
        }

        void yieldTo(Chain rival) {
            double gap = Math.max(start - rival.end(), rival.start - end());
            overruled |= epochs <= rival.epochs && gap <= (epochs == 1 ? LONGEST_GAP : 0);
        }
    }

    private final List<Ephemeris> accepted = new ArrayList<>();
    private final List<Omission> omissions = new ArrayList<>();

    RecordScreen(Satellite satellite, List<Ephemeris> records) {
        List<Entry> entries = new ArrayList<>();
        for (Ephemeris record : records) {
            if (record.plausible()) {
                entries.add(Entry.of(record));
            }
        }
        Collections.sort(entries);
        int contradicted = 0;
        int unconfirmed = 0;
        Set<Ephemeris> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Chain chain : chains(entries)) {
            for (Ephemeris record : chain.records) {
                if (chain.overruled) {
                    contradicted++;
                } else if (chain.epochs == 1 && !record.healthy()) {
                    unconfirmed++;
                } else {
                    kept.add(record);
                }
            }
        }
        for (Entry entry : entries) {
            if (kept.contains(entry.record)) {
                accepted.add(entry.record);
            }
        }
        note(satellite, "navigation record with an impossible orbit", records.size() - entries.size());
        note(satellite, "navigation record that disagrees with the satellite's other records", contradicted);
        note(satellite, "unhealthy navigation record that no other record confirms", unconfirmed);
    }

    /** In order of epoch. */
    List<Ephemeris> accepted() {
        return accepted;
    }

    List<Omission> omissions() {
        return omissions;
    }

    private void note(Satellite satellite, String cause, int count) {
        if (count > 0) {
            omissions.add(new Omission(satellite.toString(), cause, count));
        }
    }

    private static List<Chain> chains(List<Entry> entries) {
        // Kept in the order in which they were last extended.
        List<Chain> chains = new ArrayList<>();
        for (Entry entry : entries) {
            Chain home = null;
            for (int i = chains.size() - 1; home == null && i >= Math.max(0, chains.size() - RIVALS); i--) {
                home = chains.get(i).take(entry) ? chains.remove(i) : null;
            }
            chains.add(home == null ? new Chain(entry) : home);
        }
        for (int i = 0; i < chains.size(); i++) {
            for (int j = Math.max(0, i - RIVALS); j < i; j++) {
                chains.get(i).yieldTo(chains.get(j));
                chains.get(j).yieldTo(chains.get(i));
            }
        }
        return chains;
    }

    private static boolean agree(Ephemeris earlier, Ephemeris later) {
        double gap = later.epoch() - earlier.epoch();
        // Away from both epochs even where they are equal, or a wrong velocity would not show.
        double time = earlier.epoch() + Math.max(gap / 2, OrbitPiece.LENGTH);
        double[] first = new double[3];
        double[] second = new double[3];
        earlier.position(time, first);
        later.position(time, second);
        return Frames.distance(first, second) < TOLERANCE + TOLERANCE_GROWTH * gap;
    }
}
