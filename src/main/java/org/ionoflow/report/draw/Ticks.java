package org.ionoflow.report.draw;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ionoflow.gnss.GpsTime;

/** The marked values of an axis, and how each is written. */
public record Ticks(double[] values, DoubleFunction<String> label) {
    public static Ticks every(AxisRange range, double step, DoubleFunction<String> label) {
        return new Ticks(range.ticks(0, step), label);
    }

    /** For a range in hours, which may run past midnight. */
    public static Ticks hours(AxisRange range, int step) {
        return every(range, step, hour -> Labels.plain(hour > 24 ? hour - 24 : hour));
    }

    public static Ticks latitudes(AxisRange range) {
        return every(range, range.step(8, 1, 2, 5, 10, 20, 30), Labels::latitude);
    }

    /** For a range in seconds since 1980 that starts at a midnight: hours, days, months or years, as its length suits. */
    public static Ticks dates(AxisRange range) {
        double days = range.width() / GpsTime.DAY;
        LocalDate first = GpsTime.day(range.low());
        if (days <= 4) {
            return every(
                    range,
                    days <= 1 ? 10_800 : days <= 2 ? 21_600 : 43_200,
                    time -> time % GpsTime.DAY == 0 ? dayAndMonth(GpsTime.day(time)) : Labels.clock(time));
        }
        if (days <= 92) {
            return new Ticks(
                    range.ticks(range.low(), Math.ceil(days / 10) * GpsTime.DAY),
                    time -> dayAndMonth(GpsTime.day(time)));
        }
        int months = IntStream.of(1, 3, 6)
                .filter(step -> days / step <= (step == 1 ? 400 : 270))
                .findFirst()
                .orElse(12 * (int) Math.ceil(days / 4400));
        double[] starts = Stream.iterate(
                        first.withDayOfYear(1),
                        day -> GpsTime.startOf(day) <= range.high(),
                        day -> day.plusMonths(months))
                .filter(day -> !day.isBefore(first))
                .mapToDouble(GpsTime::startOf)
                .toArray();
        return new Ticks(starts, time -> {
            LocalDate day = GpsTime.day(time);
            return months == 1 ? month(day) : (months < 12 ? month(day) + " " : "") + day.getYear();
        });
    }

    /** As {@link #dates}, for columns of whole days: each tick is in the middle of its day. */
    public static Ticks days(AxisRange range) {
        Ticks dates = dates(range);
        double half = GpsTime.DAY / 2;
        return new Ticks(
                Arrays.stream(dates.values)
                        .filter(time -> time % GpsTime.DAY == 0 && time < range.high())
                        .map(time -> time + half)
                        .toArray(),
                time -> dates.label.apply(time - half));
    }

    private static String dayAndMonth(LocalDate day) {
        return day.getDayOfMonth() + " " + month(day);
    }

    /** As "Jan". */
    public static String month(LocalDate day) {
        return Labels.month(day.getMonth()).substring(0, 3);
    }
}
