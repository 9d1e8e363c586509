package org.ionoflow.report.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.study.DaySlots;
import org.ionoflow.ionosphere.study.LocalTime;
import org.ionoflow.ionosphere.study.Means;
import org.ionoflow.report.draw.Axes;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Drawing;
import org.ionoflow.report.draw.Picture.LegendEntry;
import org.ionoflow.report.draw.Picture.Mark;
import org.ionoflow.report.draw.Ticks;

/** The VTEC of a place beside that of other maps and models. The first source is the place's own. */
public final class ComparisonFigure {
    private static final List<Integer> MEASURED =
            List.of(Colours.INK, Colours.SKY, Colours.BLUE, Colours.ORANGE, Colours.MUTED);
    private static final List<Integer> MODELLED =
            List.of(Colours.VERMILION, Colours.GREEN, Colours.PURPLE, Colours.MUTED);
    private static final AxisRange HOURS = new AxisRange(0, 24);

    /** With more days, several daily curves on one axis cannot be told apart. */
    private static final int MOST_RESOLVED_DAYS = 14;

    private final List<String> names;
    private final int measured;
    private final TimeBins bins;
    private final LocalTime clock;
    private final List<Means> byTime = new ArrayList<>();
    private final List<Means> byHour = new ArrayList<>();
    private final List<Means> differences = new ArrayList<>();

    /** @param measured how many of the sources, from the first, are not models */
    public ComparisonFigure(LocalDate from, LocalDate to, List<String> names, int measured, LocalTime clock) {
        this.names = names;
        this.measured = measured;
        this.clock = clock;
        bins = TimeBins.of(from, to, from.plusDays(MOST_RESOLVED_DAYS).isAfter(to) ? DaySlots.SECONDS : GpsTime.DAY);
        for (int source = 0; source < names.size(); source++) {
            byTime.add(new Means(bins.count()));
            byHour.add(new Means(DaySlots.COUNT));
            differences.add(new Means(DaySlots.COUNT));
        }
    }

    /** The means by local time take only the times at which the place's own source has a value. */
    public void add(int source, LocalDate day, int slot, double value, double own) {
        byTime.get(source).add(bins.of(DaySlots.utc(day, slot)), value);
        byHour.get(source).add(clock.slotOf(slot), Double.isNaN(own) ? Double.NaN : value);
        differences.get(source).add(clock.slotOf(slot), value - own);
    }

    public Drawing draw(Caption caption) {
        List<LegendEntry> keys = new ArrayList<>();
        for (int source = 0; source < names.size(); source++) {
            keys.add(new LegendEntry(names.get(source), colour(source), dashed(source) ? Mark.DASHES : Mark.LINE));
        }
        double legend = 10.0 * new Drawing(0, "", caption).legend(44, 0, keys);
        Drawing drawing = new Drawing(Drawing.TOP + legend + 296, "Comparison", caption);
        drawing.legend(44, Drawing.TOP + 2, keys);
        float[][] series = byTime.stream().map(bins::means).toArray(float[][]::new);
        Axes top = bins.axes(drawing, Drawing.TOP + legend + 12, 110, AxisRange.fromZero(1, series), false);
        plot(top, Ticks.dates(bins.range()), bins.label("UT"), "VTEC (TECU)", bins::time, series);
        top.frame(bins.resolvesDays() ? "(a) VTEC" : "(a) VTEC, " + bins.span() + " mean");
        double width = (top.width() - 48) / 2;
        float[][] curves = byHour.stream().map(Means::mean).toArray(float[][]::new);
        Axes left = new Axes(drawing, top.left(), top.bottom() + 42, width, 106, HOURS, AxisRange.fromZero(1, curves));
        plot(left, Ticks.hours(HOURS, 6), "Local time (h)", "VTEC (TECU)", clock::hourOfSlot, curves);
        left.frame("(b) Mean day");
        float[][] errors = differences.stream().map(Means::mean).toArray(float[][]::new);
        Axes right = new Axes(
                drawing, top.right() - width, left.top(), width, left.height(), HOURS, AxisRange.fromZero(1, errors));
        plot(right, Ticks.hours(HOURS, 6), "Local time (h)", "Difference (TECU)", clock::hourOfSlot, errors);
        right.frame("(c) Mean difference from " + names.get(0));
        return drawing;
    }

    private void plot(Axes axes, Ticks ticks, String across, String up, IntToDoubleFunction at, float[][] sources) {
        axes.rules(ticks);
        axes.valueAxis(up);
        for (int source = sources.length - 1; source >= 0; source--) {
            axes.line(at, sources[source], colour(source), source == 0 ? 1.1 : 0.9, dashed(source));
        }
        axes.bottomAxis(ticks, across);
    }

    private int colour(int source) {
        return source < measured
                ? MEASURED.get(source % MEASURED.size())
                : MODELLED.get((source - measured) % MODELLED.size());
    }

    /** Models are dashed, which also tells them from measurements in grey print. */
    private boolean dashed(int source) {
        return source >= measured;
    }
}
