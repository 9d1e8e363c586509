package org.ionoflow.ionosphere.study;

import java.time.YearMonth;
import java.util.List;
import java.util.function.Predicate;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.tec.Irregularity;

/**
 * How often a station saw irregularities and bubbles in one month. A night runs from local noon to local noon, in half
 * hours. It counts once in a half hour, however many satellites saw the event, and only where it was observed.
 */
public final class Occurrence {
    public static final int BINS = 48;
    private static final double BIN_SECONDS = GpsTime.DAY / BINS;

    /** The half hours from 19 to 02 local time, when most bubbles occur. A night needs half of them to count. */
    private static final int EVENING = 14;

    private static final int LATE = 28;

    private final YearMonth month;
    private final int[] observed = new int[BINS];
    private final int[] irregular = new int[BINS];
    private final int[] depleted = new int[BINS];
    private int nights;
    private int bubbleNights;
    private int bubbles;

    public Occurrence(YearMonth month) {
        this.month = month;
    }

    /**
     * Adds a night.
     *
     * @param noon the GPS second at which it begins
     * @param seen by half hour, whether the station had data
     */
    public void add(double noon, boolean[] seen, List<Irregularity> events, List<Bubble> found) {
        int covered = 0;
        for (int bin = 0; bin < BINS; bin++) {
            double from = noon + bin * BIN_SECONDS;
            Predicate<Irregularity> during = event -> event.start() < from + BIN_SECONDS && event.end() >= from;
            if (seen[bin]) {
                observed[bin]++;
                covered += bin >= EVENING && bin < LATE ? 1 : 0;
                irregular[bin] += events.stream()
                                .filter(event -> event.kind() == Irregularity.Kind.IRREGULAR)
                                .anyMatch(during)
                        ? 1
                        : 0;
                depleted[bin] += found.stream()
                                .flatMap(bubble -> bubble.depletions().stream())
                                .anyMatch(during)
                        ? 1
                        : 0;
            }
        }
        if (2 * covered >= LATE - EVENING) {
            nights++;
            bubbleNights += found.isEmpty() ? 0 : 1;
            bubbles += found.size();
        }
    }

    /** The local hour at which a half hour begins. */
    public static double hourOf(int bin) {
        return (12 + bin / 2.0) % 24;
    }

    public YearMonth month() {
        return month;
    }

    public int observed(int bin) {
        return observed[bin];
    }

    /** NaN where no night was observed, as in the other percentages. */
    public double irregularPercent(int bin) {
        return 100.0 * irregular[bin] / observed[bin];
    }

    public double bubblePercent(int bin) {
        return 100.0 * depleted[bin] / observed[bin];
    }

    public int nights() {
        return nights;
    }

    public int bubbleNights() {
        return bubbleNights;
    }

    public int bubbles() {
        return bubbles;
    }
}
