package org.ionoflow.report.draw;

import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.report.draw.Picture.Align;

/**
 * A box of a picture with two axes. Rays and rasters go straight into its pixels: a day has a hundred thousand rays,
 * and stroking them would take longer than computing them.
 */
public record Panel(Picture picture, int left, int top, int width, int height, AxisRange across, AxisRange up) {
    private static final double HOUR = 3600;

    public double x(double value) {
        return left + across.fraction(value) * width;
    }

    public double y(double value) {
        return top + (1 - up.fraction(value)) * height;
    }

    public int bottom() {
        return top + height;
    }

    public int right() {
        return left + width;
    }

    public void frame() {
        picture.outline(left, top, width, height, Colours.MUTED);
    }

    /** The left axis, with a rule across the panel at each tick. */
    public void valueAxis(String label) {
        double[] ticks = up.ticks(0, up.step(height / 50.0));
        for (double tick : ticks) {
            picture.fill(left, (int) y(tick), width, 1, Colours.RULE);
        }
        leftTicks(ticks, Labels::plain);
        picture.upright(label, left - 76, top + height / 2.0);
    }

    public void latitudeAxis() {
        leftTicks(up.ticks(0, degreeStep(up, height / 55.0)), Labels::latitude);
    }

    public void latitudeAxisBelow() {
        edgeTicks(across.ticks(0, degreeStep(across, width / 85.0)), Labels::latitude, false);
        picture.heading("Latitude", left + width / 2.0, bottom() + 54);
    }

    public void longitudeAxisAtLeft() {
        leftTicks(up.ticks(0, degreeStep(up, height / 55.0)), Labels::longitude);
    }

    public void longitudeAxis(boolean crowded) {
        double[] ticks = across.ticks(0, degreeStep(across, Math.max(3, width / 85.0)));
        // The label at the right edge would run into the next panel's.
        edgeTicks(ticks, tick -> crowded && x(tick) > right() - 30 ? "" : Labels.longitude(tick), false);
    }

    private static double degreeStep(AxisRange range, double parts) {
        return range.width() < 3
                ? range.step(parts)
                : range.step(Math.max(2, parts), 1, 2, 5, 10, 20, 30, 60, 90, 120, 180);
    }

    /** For a panel whose horizontal range is UTC seconds: a rule at each tick. */
    public void timeRules() {
        for (double tick : timeTicks(0)) {
            picture.fill((int) x(tick), top, 1, height, Colours.RULE);
        }
    }

    public void universalTimeAxis() {
        boolean days = across.width() > 2 * GpsTime.DAY;
        double midnight = AxisRange.ofDay(GpsTime.day(across.low())).high();
        edgeTicks(
                timeTicks(0),
                utc -> days ? GpsTime.day(utc).toString().substring(5) : utc == midnight ? "24:00" : Labels.clock(utc),
                false);
        picture.heading(days ? "Date (month-day, UT)" : "Universal time (h:min)", left + width / 2.0, bottom() + 54);
    }

    /** Mean solar time at a longitude in degrees, along the top. Over many days it would be unreadable. */
    public void localTimeAxis(double longitude) {
        if (across.width() <= 2 * GpsTime.DAY) {
            double ahead = longitude * 240;
            edgeTicks(timeTicks(-ahead), utc -> Labels.clock(utc + ahead), true);
            picture.heading(
                    "Local solar time at " + Labels.longitude(Math.rint(longitude * 10) / 10) + " (h:min)",
                    left + width / 2.0,
                    top - 52);
        }
    }

    private double[] timeTicks(double origin) {
        if (across.width() > 2 * GpsTime.DAY) {
            return across.ticks(0, Math.ceil(across.width() / GpsTime.DAY / 12) * GpsTime.DAY);
        }
        return across.ticks(origin, across.step(width / 100.0, 300, 600, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR));
    }

    private void leftTicks(double[] ticks, DoubleFunction<String> label) {
        for (double tick : ticks) {
            picture.fill(left - 7, (int) y(tick), 7, 1, Colours.MUTED);
            picture.label(label.apply(tick), left - 12, y(tick), Align.RIGHT);
        }
    }

    private void edgeTicks(double[] ticks, DoubleFunction<String> label, boolean above) {
        for (double tick : ticks) {
            picture.fill((int) x(tick), above ? top - 7 : bottom(), 1, 7, Colours.MUTED);
            picture.label(label.apply(tick), x(tick), above ? top - 20 : bottom() + 22, Align.CENTRE);
        }
    }

    public double acrossAt(int column) {
        return across.low() + (column + 0.5) / width * across.width();
    }

    public double upAt(int row) {
        return up.high() - (row + 0.5) / height * up.width();
    }

    /** Colours a row of pixels, each by a blend of the node {@code before} it and the next. NaN is drawn as no data. */
    public void paintRow(int row, double[] atNodes, int[] before, double[] weight, ColourScale scale) {
        int[] pixels = picture.pixels();
        int start = (top + row) * picture.width() + left;
        for (int column = 0; column < width; column++) {
            double first = atNodes[before[column]];
            double value = first + weight[column] * (atNodes[before[column] + 1] - first);
            pixels[start + column] = Double.isNaN(value) ? Colours.NO_DATA : scale.colour(value);
        }
    }

    /** The same, with a value of its own for each pixel. */
    public void paintRow(int row, IntToDoubleFunction valueAt, ColourScale scale) {
        int start = (top + row) * picture.width() + left;
        for (int column = 0; column < width; column++) {
            double value = valueAt.applyAsDouble(column);
            picture.pixels()[start + column] = Double.isNaN(value) ? Colours.NO_DATA : scale.colour(value);
        }
    }

    /** A line between two pixel positions, without smoothing. What falls outside the panel is left out. */
    public void stroke(double fromX, double fromY, double toX, double toY, int thickness, int colour) {
        int steps = (int) Math.min(width + height, Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY))) + 1;
        for (int step = 1; step <= steps; step++) {
            int x = (int) (fromX + (toX - fromX) * step / steps - (thickness - 1) / 2.0);
            int y = (int) (fromY + (toY - fromY) * step / steps - (thickness - 1) / 2.0);
            for (int row = Math.max(top, y); row < Math.min(top + height, y + thickness); row++) {
                for (int column = Math.max(left, x); column < Math.min(left + width, x + thickness); column++) {
                    picture.pixels()[row * picture.width() + column] = colour;
                }
            }
        }
    }

    /** Fills between two curves, where both have a value. */
    public void band(TimeCurve low, TimeCurve high, int colour) {
        for (int column = 0; column < width; column++) {
            double from = Math.max(top, y(high.at(acrossAt(column))));
            double to = Math.min(bottom(), y(low.at(acrossAt(column))));
            if (from < to) {
                picture.fill(left + column, (int) from, 1, (int) to - (int) from, colour);
            }
        }
    }

    /** A smooth line, broken at missing values, on a white edge that lifts it off the rays. */
    public void curve(TimeCurve curve, int colour, boolean dashed) {
        Path2D.Float path = new Path2D.Float();
        boolean down = false;
        for (int i = 0; i < curve.values().length; i++) {
            float value = curve.values()[i];
            if (!Float.isNaN(value)) {
                extend(path, down, x(curve.time(i)), y(value));
            }
            down = !Float.isNaN(value);
        }
        draw(path, Colours.WHITE, 6.5, false);
        draw(path, colour, 3.5, dashed);
    }

    /** For a panel of longitude and latitude. */
    public void lines(List<Polyline> lines, int colour, double thickness, boolean dashed) {
        draw(path(lines), colour, thickness, dashed);
    }

    Path2D.Float path(List<Polyline> lines) {
        Path2D.Float path = new Path2D.Float();
        for (Polyline line : lines) {
            for (int i = 0; i < line.size(); i++) {
                extend(path, i > 0, x(line.longitude()[i]), y(line.latitude()[i]));
            }
        }
        return path;
    }

    private static void extend(Path2D.Float path, boolean down, double x, double y) {
        if (down) {
            path.lineTo(x, y);
        } else {
            path.moveTo(x, y);
        }
    }

    private void draw(Path2D.Float path, int colour, double thickness, boolean dashed) {
        Graphics2D graphics = picture.graphics();
        graphics.setClip(left, top, width, height);
        picture.pen(colour, thickness, dashed);
        graphics.draw(path);
        graphics.setClip(null);
    }
}
