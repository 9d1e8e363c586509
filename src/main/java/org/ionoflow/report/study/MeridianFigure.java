package org.ionoflow.report.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.ionoflow.ionosphere.study.Crests;
import org.ionoflow.ionosphere.study.LocalTime;
import org.ionoflow.ionosphere.study.Means;
import org.ionoflow.ionosphere.study.Meridian;
import org.ionoflow.report.draw.Axes;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.ColourScale;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Drawing;
import org.ionoflow.report.draw.Palette;
import org.ionoflow.report.draw.Picture.LegendEntry;
import org.ionoflow.report.draw.Picture.Mark;
import org.ionoflow.report.draw.Ticks;

/** VTEC by latitude and time along a meridian, and the crests of the equatorial anomaly. */
public final class MeridianFigure {
    /** The local hour that stands for a day in a long run: the crests are usually strongest then. */
    private static final double AFTERNOON = 15;

    private static final int NORTH = Colours.VERMILION;
    private static final int SOUTH = Colours.SKY;
    private static final AxisRange HOURS = new AxisRange(0, 24);

    private final Meridian meridian;
    private final double dipEquator;
    private final LocalTime clock;
    private final TimeBins bins;
    private final Means byTime;
    private final Means byHour;
    private final Crests[] crests;

    /** Its profiles come every hour. */
    public MeridianFigure(LocalDate from, LocalDate to, Meridian meridian, double dipEquator) {
        this.meridian = meridian;
        this.dipEquator = dipEquator;
        clock = new LocalTime(meridian.longitude());
        bins = TimeBins.of(from, to, 3600);
        byTime = new Means(bins.count() * meridian.nodes());
        byHour = new Means(24 * meridian.nodes());
        crests = new Crests[bins.count()];
        Arrays.fill(crests, Crests.NONE);
    }

    public void add(double utc, float[] profile, Crests found) {
        int hour = (int) Math.round(clock.hour(utc)) % 24;
        boolean shown = bins.resolvesDays() || hour == AFTERNOON;
        for (int node = 0; node < profile.length; node++) {
            byHour.add(hour * profile.length + node, profile[node]);
            byTime.add(bins.of(utc) * profile.length + node, shown ? profile[node] : Double.NaN);
        }
        if (shown && found.strength() > crests[bins.of(utc)].strength()) {
            crests[bins.of(utc)] = found;
        }
    }

    /** The mean profile at a local hour. */
    public float[] meanProfile(int hour) {
        return Arrays.copyOfRange(byHour.mean(), hour * meridian.nodes(), (hour + 1) * meridian.nodes());
    }

    /** The exact local time of {@link #meanProfile}, within half an hour of the whole hour. */
    public double localHour(int hour) {
        return hour + clock.ahead() / 3600 - Math.round(clock.ahead() / 3600);
    }

    private AxisRange latitudes() {
        return new AxisRange(
                meridian.south() - meridian.step() / 2, meridian.latitude(meridian.nodes() - 1) + meridian.step() / 2);
    }

    public Drawing drawByTime(Caption caption) {
        boolean any = Arrays.stream(crests).anyMatch(each -> each.strength() > 0);
        Drawing drawing = new Drawing(Drawing.TOP + (any ? 358 : 198), "VTEC along the meridian", caption);
        Ticks ticks = Ticks.dates(new AxisRange(bins.range().low(), bins.range().high() - 1));
        Axes top = panel(drawing, Drawing.TOP + 12, 160, latitudes());
        paint(top, byTime.mean());
        top.frame(bins.resolvesDays() ? "(a)" : "(a) At 15 h local time");
        top.bottomAxis(ticks, any ? "" : bins.label("UT"));
        drawing.legend(top.left() + (bins.resolvesDays() ? 18 : 88), top.top() - 6, keys(any));
        if (!any) {
            return drawing;
        }
        IntToDoubleFunction time = bins::time;
        double radius = crests.length > 250 ? 0.7 : 1.3;
        for (int i = 0; i < crests.length; i++) {
            mark(top, time.applyAsDouble(i), crests[i], radius);
        }
        float[] north = column(Crests::northTec);
        float[] south = column(Crests::southTec);
        Axes strength =
                panel(drawing, top.bottom() + 18, 76, AxisRange.around(10, north, south, column(Crests::troughTec)));
        strength.rules(ticks);
        strength.valueAxis("VTEC (TECU)");
        strength.line(time, column(Crests::troughTec), Colours.MUTED, 0.7, false);
        strength.line(time, south, SOUTH, 0.9, false);
        strength.line(time, north, NORTH, 0.9, false);
        strength.frame("(b)");
        strength.bottomAxis(ticks, "");
        drawing.legend(
                strength.left() + 18,
                strength.top() - 6,
                List.of(
                        new LegendEntry("North crest", NORTH, Mark.LINE),
                        new LegendEntry("South crest", SOUTH, Mark.LINE),
                        new LegendEntry("Trough", Colours.MUTED, Mark.LINE)));
        float[] ratio = column(Crests::crestToTrough);
        Axes below = panel(
                drawing,
                strength.bottom() + 18,
                48,
                new AxisRange(1, AxisRange.fromZero(1.5, ratio).high()));
        below.rules(ticks);
        below.valueAxis("Ratio");
        below.line(time, ratio, Colours.INK, 0.8, false);
        below.frame("(c) Crest-to-trough ratio, where there are two crests");
        below.bottomAxis(ticks, bins.label("UT"));
        return drawing;
    }

    public Drawing drawMeanDay(Caption caption) {
        Drawing drawing = new Drawing(Drawing.TOP + 218, "Mean day along the meridian", caption);
        // Each column is centred on its profile's local time, so the axis is shifted by less than an hour.
        AxisRange hours = new AxisRange(localHour(0) - 0.5, localHour(23) + 0.5);
        Axes axes = new Axes(drawing, 44, Drawing.TOP + 12, Drawing.WIDTH - 96, 180, hours, latitudes());
        paint(axes, byHour.mean());
        boolean any = false;
        for (int hour = 0; hour < HOURS.high(); hour++) {
            Crests found = Crests.find(meanProfile(hour), meridian, dipEquator, localHour(hour));
            mark(axes, localHour(hour), found, 2);
            any |= found.strength() > 0;
        }
        axes.frame("");
        axes.bottomAxis(Ticks.hours(hours, 3), "Local time (h)");
        drawing.legend(axes.left(), axes.top() - 7, keys(any));
        return drawing;
    }

    /** A column of one instant is centred on it. */
    private Axes panel(Drawing drawing, double top, double height, AxisRange up) {
        Axes plain = bins.axes(drawing, top, height, up, true);
        double shift = bins.resolvesDays() ? bins.seconds() / 2 : 0;
        return new Axes(
                drawing,
                plain.left(),
                top,
                plain.width(),
                height,
                new AxisRange(plain.across().low() - shift, plain.across().high() - shift),
                up);
    }

    private void paint(Axes axes, float[] values) {
        ColourScale scale = new ColourScale("VTEC", "TECU", Palette.AMOUNT, AxisRange.fromZero(1, values));
        axes.cells(values, meridian.nodes(), scale);
        axes.colourBar(scale);
        axes.leftAxis(Ticks.latitudes(axes.up()), "Geographic latitude");
        if (showsEquator()) {
            axes.level(dipEquator, Colours.WHITE, false);
            axes.level(dipEquator, Colours.INK, true);
        }
    }

    private boolean showsEquator() {
        return dipEquator > latitudes().low() && dipEquator < latitudes().high();
    }

    private static void mark(Axes axes, double at, Crests found, double radius) {
        axes.dot(at, found.northLatitude(), radius, NORTH, radius < 1 ? NORTH : Colours.INK);
        axes.dot(at, found.southLatitude(), radius, Colours.WHITE, radius < 1 ? Colours.WHITE : Colours.INK);
    }

    private List<LegendEntry> keys(boolean withCrests) {
        List<LegendEntry> keys = new ArrayList<>();
        if (withCrests) {
            keys.add(new LegendEntry("North crest", NORTH, Mark.DOT));
            keys.add(new LegendEntry("South crest", Colours.WHITE, Mark.DOT));
        }
        if (showsEquator()) {
            keys.add(new LegendEntry("Dip equator", Colours.INK, Mark.DASHES));
        }
        keys.add(new LegendEntry("No data", Colours.NO_DATA, Mark.BAND));
        return keys;
    }

    private float[] column(ToDoubleFunction<Crests> value) {
        float[] values = new float[crests.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) value.applyAsDouble(crests[i]);
        }
        return values;
    }
}
