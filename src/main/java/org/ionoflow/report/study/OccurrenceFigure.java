package org.ionoflow.report.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.ionoflow.ionosphere.study.Occurrence;
import org.ionoflow.report.draw.Axes;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.ColourScale;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Drawing;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.draw.Palette;
import org.ionoflow.report.draw.Picture;
import org.ionoflow.report.draw.Ticks;

/** How often irregularities and bubbles occur, by month and local time. */
public final class OccurrenceFigure {
    private static final AxisRange NOON_TO_NOON = new AxisRange(12, 36);
    private static final double HEIGHT = 96;
    private static final int MOST_LABELS = 12;

    /** Fewer months make no picture of the seasons, and each gets a chart of its own. */
    private static final int MOST_SIDE_BY_SIDE = 3;

    private static final int PALE = Colours.mix(Colours.ORANGE, Colours.WHITE, 0.4);

    private OccurrenceFigure() {}

    /**
     * Draws consecutive months.
     *
     * @param bubbles whether the station is near enough to the magnetic equator for them to be counted
     */
    public static Drawing draw(Caption caption, List<Occurrence> months, boolean bubbles) {
        if (months.size() <= MOST_SIDE_BY_SIDE) {
            return sideBySide(caption, months, bubbles);
        }
        Drawing drawing = new Drawing(Drawing.TOP + 38 + HEIGHT + (bubbles ? HEIGHT + 102 : 0), "Occurrence", caption);
        int step = (months.size() + MOST_LABELS - 1) / MOST_LABELS;
        boolean withYear = months.size() > MOST_LABELS || months.size() <= 6;
        AxisRange across = new AxisRange(-0.5, months.size() - 0.5);
        Ticks ticks = Ticks.every(across, withYear && months.size() > 6 ? 2 * step : step, at -> {
            LocalDate first = months.get((int) at).month().atDay(1);
            return Ticks.month(first) + (withYear ? " " + first.getYear() : "");
        });
        Axes top = new Axes(drawing, 44, Drawing.TOP + 12, Drawing.WIDTH - 96, HEIGHT, across, NOON_TO_NOON);
        rates(top, months, Occurrence::irregularPercent, "(a) Nights with irregularities (high ROTI)");
        drawing.legend(
                top.right() - 70,
                top.top() - 6,
                List.of(new Picture.LegendEntry("Not observed", Colours.NO_DATA, Picture.Mark.BAND)));
        top.bottomAxis(ticks, bubbles ? "" : "Month");
        if (bubbles) {
            Axes middle = new Axes(drawing, top.left(), top.bottom() + 18, top.width(), HEIGHT, across, NOON_TO_NOON);
            rates(middle, months, Occurrence::bubblePercent, "(b) Nights with a plasma bubble (TEC depletion)");
            middle.bottomAxis(ticks, "");
            counts(middle, months).bottomAxis(ticks, "Month");
        }
        return drawing;
    }

    private static Drawing sideBySide(Caption caption, List<Occurrence> months, boolean bubbles) {
        Drawing drawing = new Drawing(Drawing.TOP + 172, "Occurrence", caption);
        double pitch = (Drawing.WIDTH - 40) / months.size();
        for (int i = 0; i < months.size(); i++) {
            Occurrence month = months.get(i);
            Axes axes = new Axes(
                    drawing, 44 + i * pitch, Drawing.TOP + 22, pitch - 14, 124, NOON_TO_NOON, new AxisRange(0, 100));
            axes.valueAxis(i == 0 ? "Share of nights (%)" : "", 20);
            axes.columns(
                    bin -> 0, bin -> month.observed(bin) == 0 ? 100 : Double.NaN, Occurrence.BINS, Colours.NO_DATA);
            axes.columns(bin -> 0, month::irregularPercent, Occurrence.BINS, PALE);
            if (bubbles) {
                // Narrower, so that the irregularities show behind them.
                for (int bin = 0; bin < Occurrence.BINS; bin++) {
                    drawing.box(
                            axes.x(12.125 + bin / 2.0),
                            axes.y(month.observed(bin) == 0 ? 0 : month.bubblePercent(bin)),
                            axes.x(12.375 + bin / 2.0),
                            axes.bottom(),
                            Colours.BLUE,
                            0);
                }
            }
            axes.frame("(" + (char) ('a' + i) + ") " + Ticks.month(month.month().atDay(1)) + ": "
                    + (bubbles ? Labels.count(month.bubbles(), "bubble") + " in " : "")
                    + Labels.count(month.nights(), "night"));
            axes.bottomAxis(Ticks.hours(NOON_TO_NOON, months.size() == 1 ? 2 : 6), "Local time (h)");
        }
        List<Picture.LegendEntry> keys = new ArrayList<>(List.of(
                new Picture.LegendEntry("Irregularities (high ROTI)", PALE, Picture.Mark.BAND),
                new Picture.LegendEntry("Not observed", Colours.NO_DATA, Picture.Mark.BAND)));
        if (bubbles) {
            keys.add(1, new Picture.LegendEntry("Plasma bubbles (TEC depletions)", Colours.BLUE, Picture.Mark.BAND));
        }
        drawing.legend(44, Drawing.TOP + 2, keys);
        return drawing;
    }

    private static void rates(
            Axes axes, List<Occurrence> months, ToDoubleBiFunction<Occurrence, Integer> rate, String heading) {
        float[] values = new float[months.size() * Occurrence.BINS];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) rate.applyAsDouble(months.get(i / Occurrence.BINS), i % Occurrence.BINS);
        }
        ColourScale scale = new ColourScale("Occurrence", "%", Palette.ROUGHNESS, new AxisRange(0, 100));
        axes.cells(values, Occurrence.BINS, scale);
        axes.colourBar(scale);
        axes.leftAxis(Ticks.hours(NOON_TO_NOON, 6), "Local time (h)");
        axes.frame(heading);
    }

    private static Axes counts(Axes above, List<Occurrence> months) {
        float[] perNight = new float[months.size()];
        for (int i = 0; i < perNight.length; i++) {
            perNight[i] = (float) months.get(i).bubbles() / months.get(i).nights();
        }
        AxisRange up = new AxisRange(0, 1.25 * AxisRange.fromZero(1, perNight).high());
        Axes axes = new Axes(above.drawing(), above.left(), above.bottom() + 18, above.width(), 66, above.across(), up);
        axes.valueAxis("Bubbles a night");
        boolean labelled = months.size() <= 2 * MOST_LABELS;
        for (int i = 0; i < perNight.length; i++) {
            double height = Float.isNaN(perNight[i]) ? 0 : perNight[i];
            axes.drawing().box(axes.x(i - 0.35), axes.y(height), axes.x(i + 0.35), axes.bottom(), Colours.BLUE, 0);
            if (labelled) {
                axes.drawing()
                        .text(
                                Labels.count(months.get(i).nights()),
                                axes.x(i),
                                axes.y(height) - 5,
                                Drawing.SMALL,
                                Colours.INK,
                                Picture.Align.CENTRE);
            }
        }
        axes.frame("(c) Bubbles, each counted once" + (labelled ? "; the numbers are the nights observed" : ""));
        return axes;
    }
}
