package org.ionoflow.report.draw;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ionoflow.report.draw.Picture.Align;

/** A box of a {@link Drawing} with two axes. Its ranges must hold what is plotted, since nothing is clipped. */
public record Axes(
        Drawing drawing, double left, double top, double width, double height, AxisRange across, AxisRange up) {
    private static final double TICK = 2.5;
    private static final double THIN = 0.5;

    public double x(double value) {
        return left + across.fraction(value) * width;
    }

    public double y(double value) {
        return top + (1 - up.fraction(value)) * height;
    }

    public double bottom() {
        return top + height;
    }

    public double right() {
        return left + width;
    }

    /** The frame, with a heading above it such as "(a) Kp". */
    public void frame(String heading) {
        drawing.box(left, top, right(), bottom(), Colours.INK, THIN);
        drawing.text(heading, left, top - 6, Drawing.SMALL, Colours.INK, Align.LEFT);
    }

    /** Round ticks with rules across the box, so call it before plotting. Without a label the ticks have no numbers. */
    public void valueAxis(String label) {
        valueAxis(label, up.step(height / 10.5));
    }

    public void valueAxis(String label, double step) {
        Ticks ticks = Ticks.every(up, step, Labels::plain);
        for (double tick : ticks.values()) {
            drawing.line(left, y(tick), right(), y(tick), tick == 0 ? Colours.MUTED : Colours.RULE, 0.4, false);
        }
        leftAxis(ticks, label);
    }

    public void leftAxis(Ticks ticks, String label) {
        for (double tick : ticks.values()) {
            drawing.line(left - TICK, y(tick), left, y(tick), Colours.INK, THIN, false);
            if (!label.isEmpty()) {
                drawing.text(ticks.label().apply(tick), left - 4, y(tick), Drawing.SMALL, Colours.INK, Align.RIGHT);
            }
        }
        drawing.upright(label, left - 33, top + height / 2);
    }

    /** Without a label the ticks have no numbers, as between panels that share an axis. */
    public void bottomAxis(Ticks ticks, String label) {
        for (double tick : ticks.values()) {
            drawing.line(x(tick), bottom(), x(tick), bottom() + TICK, Colours.INK, THIN, false);
            if (!label.isEmpty()) {
                drawing.text(
                        ticks.label().apply(tick), x(tick), bottom() + 9, Drawing.SMALL, Colours.INK, Align.CENTRE);
            }
        }
        drawing.text(label, left + width / 2, bottom() + 20, Drawing.TEXT, Colours.INK, Align.CENTRE);
    }

    public void rules(Ticks ticks) {
        for (double tick : ticks.values()) {
            drawing.line(x(tick), top, x(tick), bottom(), Colours.RULE, 0.4, false);
        }
    }

    public void level(double value, int colour, boolean dashed) {
        drawing.line(left, y(value), right(), y(value), colour, 0.8, dashed);
    }

    /** Broken at missing values. A value between two gaps is a dot. */
    public void line(IntToDoubleFunction at, float[] values, int colour, double thickness, boolean dashed) {
        double[] xs = new double[values.length];
        double[] ys = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            xs[i] = x(at.applyAsDouble(i));
            ys[i] = y(values[i]);
            if ((i == 0 || Float.isNaN(values[i - 1])) && (i + 1 == values.length || Float.isNaN(values[i + 1]))) {
                dot(at.applyAsDouble(i), values[i], thickness / 2, colour, colour);
            }
        }
        drawing.add(new Drawing.Outline(xs, ys, colour, thickness, dashed));
    }

    public void dot(double at, double value, double radius, int colour, int edge) {
        if (!Double.isNaN(at + value)) {
            drawing.add(new Drawing.Dot(x(at), y(value), radius, colour, edge));
        }
    }

    /** Fills between two values in each of the equal columns that divide the box, where both are known. */
    public void columns(IntToDoubleFunction low, IntToDoubleFunction high, int count, int colour) {
        double[] xs = new double[5 * count];
        double[] ys = new double[5 * count];
        int size = 0;
        for (int first = 0, end = 0; first < count; first = ++end) {
            while (end < count && !Double.isNaN(low.applyAsDouble(end) + high.applyAsDouble(end))) {
                end++;
            }
            // One polygon for each run, along its top and back along its bottom, so that no seams show.
            int corners = 2 * (end - first);
            for (int corner = 0; corner < 2 * corners; corner++) {
                int step = corner < corners ? corner : 2 * corners - 1 - corner;
                xs[size] = left + width * (first + ((step + 1) >> 1)) / count;
                ys[size++] = y((corner < corners ? high : low).applyAsDouble(first + step / 2));
            }
            xs[size++] = Double.NaN;
        }
        drawing.add(new Drawing.Outline(Arrays.copyOf(xs, size), Arrays.copyOf(ys, size), colour, 0, false));
    }

    /** Fills between two curves, where both have a value. */
    public void band(IntToDoubleFunction at, float[] low, float[] high, int colour) {
        double[] xs = new double[3 * low.length];
        double[] ys = new double[3 * low.length];
        int size = 0;
        for (int first = 0, end = 0; first < low.length; first = ++end) {
            while (end < low.length && !Float.isNaN(low[end] + high[end])) {
                end++;
            }
            for (int step = first; step < 2 * end - first; step++) {
                int i = step < end ? step : 2 * end - 1 - step;
                xs[size] = x(at.applyAsDouble(i));
                ys[size++] = y(step < end ? high[i] : low[i]);
            }
            xs[size++] = Double.NaN;
        }
        drawing.add(new Drawing.Outline(Arrays.copyOf(xs, size), Arrays.copyOf(ys, size), colour, 0, false));
    }

    /** Fills the box with cells. The values run column by column, each from the bottom; NaN is drawn as no data. */
    public void cells(float[] values, int rows, ColourScale scale) {
        int columns = values.length / rows;
        int[] colours = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            colours[(rows - 1 - i % rows) * columns + i / rows] =
                    Float.isNaN(values[i]) ? Colours.NO_DATA : scale.colour(values[i]);
        }
        drawing.add(new Drawing.Raster(left, top, width, height, columns, colours, scale.palette()));
    }

    /** To the right of the box, where it needs 50 points. */
    public void colourBar(ColourScale scale) {
        Axes bar = new Axes(drawing, right() + 6, top, 7, height, across, scale.range());
        float[] levels = new float[Palette.LEVELS];
        for (int level = 0; level < levels.length; level++) {
            levels[level] = (float) (scale.range().low()
                    + (level + 0.5) / levels.length * scale.range().width());
        }
        bar.cells(levels, levels.length, scale);
        bar.frame("");
        for (double tick : scale.range().ticks(0, scale.range().step(height / 15))) {
            drawing.line(bar.right(), bar.y(tick), bar.right() + TICK, bar.y(tick), Colours.INK, THIN, false);
            drawing.text(scale.tick(tick), bar.right() + 4, bar.y(tick), Drawing.SMALL, Colours.INK, Align.LEFT);
        }
        drawing.upright(scale.label(), bar.right() + 31, top + height / 2);
    }
}
