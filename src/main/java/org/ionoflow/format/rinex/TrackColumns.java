package org.ionoflow.format.rinex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.ionoflow.gnss.SignalSeries;
import org.ionoflow.gnss.Track;
import org.jspecify.annotations.Nullable;

/** One satellite's growing columns. A signal takes memory only once it has a value. */
final class TrackColumns {
    private static final int FIRST_CAPACITY = 64;
    private static final int BYTES_PER_SIGNAL = 2 * Double.BYTES + 1;

    private static final class Series {
        double[] code = new double[0];
        double[] phase = new double[0];
        byte[] lossOfLock = new byte[0];

        void resize(int capacity) {
            code = resized(code, capacity);
            phase = resized(phase, capacity);
            lossOfLock = Arrays.copyOf(lossOfLock, capacity);
        }

        private static double[] resized(double[] column, int capacity) {
            double[] copy = Arrays.copyOf(column, capacity);
            Arrays.fill(copy, Math.min(column.length, capacity), capacity, Double.NaN);
            return copy;
        }
    }

    private final Satellite satellite;
    private final Map<Signal, Series> signals = new TreeMap<>();
    private @Nullable RecordLayout layout;
    private @Nullable Series[] byColumn = new Series[0];
    private double[] times = new double[0];
    private int size;

    TrackColumns(Satellite satellite) {
        this.satellite = satellite;
    }

    /** Adds a row, unless it has no value; returns whether it had. */
    boolean add(double time, EpochRecords.Row row) {
        RecordLayout current = row.layout;
        if (current != layout) {
            layout = current;
            byColumn = new Series[current.columns()];
        }
        if (size == times.length) {
            resize(size + Math.max(FIRST_CAPACITY, size < 4096 ? size : size / 4));
        }
        boolean any = false;
        for (int column = 0; column < byColumn.length; column++) {
            long digits = row.digits[column];
            if (digits != 0) {
                Series series = byColumn[column];
                if (series == null) {
                    series = open(column, current.signal[column]);
                }
                if (current.phase[column]) {
                    series.phase[size] = digits / current.divisor[column];
                    series.lossOfLock[size] = row.lossOfLock[column];
                } else {
                    series.code[size] = digits / current.divisor[column];
                }
                any = true;
            }
        }
        if (any) {
            times[size++] = time;
        }
        return any;
    }

    private Series open(int column, Signal signal) {
        Series series = signals.get(signal);
        if (series == null) {
            series = new Series();
            series.resize(times.length);
            signals.put(signal, series);
        }
        byColumn[column] = series;
        return series;
    }

    private void resize(int capacity) {
        times = Arrays.copyOf(times, capacity);
        for (Series series : signals.values()) {
            series.resize(capacity);
        }
    }

    long bytes() {
        return (long) times.length * (Double.BYTES + BYTES_PER_SIGNAL * signals.size());
    }

    Track finish() {
        resize(size);
        List<SignalSeries> finished = new ArrayList<>();
        for (Map.Entry<Signal, Series> entry : signals.entrySet()) {
            Series series = entry.getValue();
            finished.add(new SignalSeries(entry.getKey(), series.code, series.phase, series.lossOfLock));
        }
        return new Track(satellite, times, List.copyOf(finished));
    }
}
