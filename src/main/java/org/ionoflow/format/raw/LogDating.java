package org.ionoflow.format.raw;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GpsTime;
import org.jspecify.annotations.Nullable;

/**
 * Gives the seconds of the week in a log their date. The log is cut into runs where its time jumps. Each run is dated by
 * a vote of its own clues, else by its neighbours, else by the day that was stated for the file.
 */
final class LogDating {
    static final double ERA = 1024 * GpsTime.WEEK;

    /** Seconds. An ephemeris that is further from the time at which it was sent is stale, and tells no week. */
    static final double FRESH = 4 * 3600;

    private static final double JUMP = 300;
    private static final double HOUR = 3600;

    /** Seconds. Without a fix a receiver counts from zero; the GPS almanac takes 12.5 minutes to receive. */
    private static final double COLD_START = 900;

    /** A receiver's own date outweighs the few stale records that it may still send. */
    private static final int CLOCK_VOTES = 10;

    /** The blocks from {@code from} up to but not including {@code to}. */
    private static final class Run {
        final int from;
        int to;

        /** Votes for the weeks to add: modulo 1024, and in full. */
        final Map<Long, Integer> votes = new TreeMap<>();

        final Map<Long, Integer> fullVotes = new TreeMap<>();
        double doubtful = Double.NaN;

        /** Seconds to add to the run's times. */
        double offset = Double.NaN;

        Run(int from) {
            this.from = from;
        }
    }

    private final double[] times;
    private final double earliest;
    private final List<Run> runs = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean byContent;

    /**
     * Takes over the seconds of the week, in the log's order.
     *
     * @param earliest the GPS second before which the log's messages did not exist
     */
    LogDating(double[] times, List<WeekClue> clues, double earliest) {
        this.times = times;
        this.earliest = earliest;
        int[] runOf = new int[times.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = i == 0 ? times[0] : nearest(times[i], times[i - 1], GpsTime.WEEK);
            if (i == 0 || Math.abs(times[i] - times[i - 1]) > JUMP) {
                runs.add(new Run(i));
            }
            runOf[i] = runs.size() - 1;
            runs.get(runOf[i]).to = i + 1;
        }
        for (WeekClue clue : clues) {
            vote(runs.get(runOf[clue.block()]), clue);
        }
    }

    /** The value plus as many periods as bring it nearest to a target. */
    static double nearest(double value, double target, double period) {
        return value + period * Math.rint((target - value) / period);
    }

    static double ofWeek(double time) {
        return time - GpsTime.WEEK * Math.floor(time / GpsTime.WEEK);
    }

    private void vote(Run run, WeekClue clue) {
        double now = times[clue.block()];
        double stated = nearest(clue.time(), now, GpsTime.WEEK);
        if (Math.abs(stated - now) > FRESH) {
            return;
        }
        long weeks = Math.round((clue.time() - stated) / GpsTime.WEEK);
        double weeksAhead = Math.floor(stated / GpsTime.WEEK) - Math.floor(now / GpsTime.WEEK);
        if (clue.ephemeris() && (weeksAhead != 0 || ofWeek(stated) < HOUR)) {
            // Around a week's end, receivers give either the ephemeris's week or that in which it was sent.
            run.doubtful = (weeks + Math.max(0, weeksAhead)) * GpsTime.WEEK;
            return;
        }
        int weight = clue.ephemeris() ? 1 : CLOCK_VOTES;
        run.votes.merge(Math.floorMod(weeks, 1024L), weight, Integer::sum);
        if (clue.full() && clue.time() >= earliest) {
            run.fullVotes.merge(weeks, weight, Integer::sum);
        }
    }

    /**
     * The GPS seconds, with NaN for those of a cold start; null where nothing tells the date.
     *
     * @param stated the day on which the log is said to begin
     */
    double @Nullable [] resolve(@Nullable LocalDate stated, LocalDate latest) {
        List<Run> sound = IntStream.range(0, runs.size())
                .filter(index -> !isFalse(index))
                .mapToObj(runs::get)
                .toList();
        sound = sound.isEmpty() ? runs : sound;
        double noon = stated == null ? Double.NaN : GpsTime.startOf(stated) + GpsTime.DAY / 2;
        dateByVotes(sound, noon, latest);
        Run first = sound.stream()
                .filter(run -> !Double.isNaN(run.offset))
                .findFirst()
                .orElse(null);
        byContent = first != null;
        first = first == null ? dateWithoutVotes(sound, noon, latest) : first;
        if (first == null) {
            return null;
        }
        int start = sound.indexOf(first);
        for (int i = start - 1; i >= 0; i--) {
            inherit(sound.get(i), sound.get(i).to - 1, sound.get(i + 1), sound.get(i + 1).from);
        }
        for (int i = start + 1; i < sound.size(); i++) {
            inherit(sound.get(i), sound.get(i).from, sound.get(i - 1), sound.get(i - 1).to - 1);
        }
        double[] dated = new double[times.length];
        for (Run run : runs) {
            for (int i = run.from; i < run.to; i++) {
                dated[i] = times[i] + run.offset;
            }
        }
        return dated;
    }

    /** A short run far from its neighbours is false if it counts from the week's start, or is one epoch without a clue. */
    private boolean isFalse(int index) {
        Run run = runs.get(index);
        double length = Math.abs(times[run.to - 1] - times[run.from]);
        boolean fromZero = ofWeek(times[run.from] + 1) < COLD_START && length < COLD_START;
        boolean alone = runs.size() > 1;
        boolean vouched = !run.votes.isEmpty() || !Double.isNaN(run.doubtful);
        for (int other = Math.max(0, index - 1); other < Math.min(runs.size(), index + 2); other++) {
            Run neighbour = runs.get(other);
            if (other != index) {
                int edge = other < index ? run.from : run.to;
                alone &= Math.abs(times[edge] - times[edge - 1]) > HOUR;
                // A receiver may state its firmware's week until it has a fix.
                vouched &= !fromZero || !weeksApart(run, neighbour);
            }
        }
        return alone && !vouched && (fromZero || length < 1);
    }

    private static boolean weeksApart(Run one, Run other) {
        return !one.votes.isEmpty()
                && !other.votes.isEmpty()
                && Math.abs(nearest((double) (winner(one.votes) - winner(other.votes)), 0, 1024)) > 1;
    }

    private static long winner(Map<Long, Integer> votes) {
        return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private void dateByVotes(List<Run> sound, double noon, LocalDate latest) {
        double known = Double.NaN;
        for (Run run : sound) {
            if (!run.votes.isEmpty()) {
                long weeks = winner(run.votes);
                run.fullVotes.keySet().removeIf(full -> Math.floorMod(full, 1024L) != weeks);
                run.offset = run.fullVotes.isEmpty() ? Double.NaN : winner(run.fullVotes) * GpsTime.WEEK;
                known = Double.isNaN(known) ? times[run.from] + run.offset : known;
            }
        }
        for (Run run : sound) {
            if (!run.votes.isEmpty() && Double.isNaN(run.offset)) {
                double start = times[run.from] + winner(run.votes) * GpsTime.WEEK;
                known = Double.isNaN(known) ? inEra(start, noon, latest) : known;
                run.offset = wholeWeeks(nearest(start, known, ERA) - times[run.from]);
            }
        }
    }

    private double inEra(double time, double noon, LocalDate latest) {
        double nearStated = nearest(time, noon, ERA);
        if (Math.abs(nearStated - noon) < 4 * GpsTime.WEEK) {
            return nearStated;
        }
        // A day more, since the file's date may be of another time zone.
        double notAfter = Math.floor((GpsTime.startOf(latest.plusDays(2)) - time) / ERA);
        return time + ERA * Math.max(notAfter, Math.ceil((earliest - time) / ERA));
    }

    private @Nullable Run dateWithoutVotes(List<Run> sound, double noon, LocalDate latest) {
        for (Run run : sound) {
            if (!Double.isNaN(run.doubtful)) {
                double start = inEra(times[run.from] + run.doubtful, noon, latest);
                boolean statedIsNear = Math.abs(start - noon) < 1.5 * GpsTime.WEEK;
                run.offset = wholeWeeks((statedIsNear ? noon : start) - times[run.from]);
                byContent = true;
                return run;
            }
        }
        if (Double.isNaN(noon)) {
            return null;
        }
        Run first = sound.get(0);
        first.offset = wholeWeeks(noon - times[first.from]);
        double start = times[first.from] + first.offset;
        if (Math.abs(start - noon) > 1.5 * GpsTime.DAY) {
            notes.add("it is said to begin on " + GpsTime.day(noon)
                    + ", but its messages are of another day of the week. The nearest such day, " + GpsTime.day(start)
                    + ", was taken");
        }
        return first;
    }

    private void inherit(Run run, int edge, Run neighbour, int neighboursEdge) {
        if (Double.isNaN(run.offset)) {
            run.offset = wholeWeeks(times[neighboursEdge] + neighbour.offset - times[edge]);
        }
    }

    private static double wholeWeeks(double seconds) {
        return GpsTime.WEEK * Math.rint(seconds / GpsTime.WEEK);
    }

    /** After {@link #resolve}: whether the log's own messages told the week. */
    boolean byContent() {
        return byContent;
    }

    List<String> notes() {
        return notes;
    }
}
