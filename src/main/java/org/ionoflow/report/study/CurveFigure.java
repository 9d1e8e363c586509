package org.ionoflow.report.study;

import java.util.List;
import java.util.stream.Stream;
import org.ionoflow.ionosphere.study.DailyCurve;
import org.ionoflow.ionosphere.study.LocalTime;
import org.ionoflow.report.draw.Axes;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Drawing;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.draw.Picture.LegendEntry;
import org.ionoflow.report.draw.Picture.Mark;
import org.ionoflow.report.draw.Ticks;

/** The daily curves of months or seasons, side by side on one scale. */
public final class CurveFigure {
    public static final int MOST_PANELS = 12;

    private static final AxisRange HOURS = new AxisRange(0, 24);
    private static final int QUARTILES = Colours.mix(Colours.BLUE, Colours.WHITE, 0.6);
    private static final int DECILES = Colours.mix(Colours.BLUE, Colours.WHITE, 0.85);
    private static final double GAP = 14;

    /** One panel. */
    public record NamedCurve(String name, DailyCurve curve) {}

    private CurveFigure() {}

    public static Drawing draw(String title, Caption caption, List<NamedCurve> curves, LocalTime clock) {
        int across = curves.size() == 4 ? 2 : Math.min(3, curves.size());
        int down = (curves.size() + across - 1) / across;
        double width = (Drawing.WIDTH - 54 + GAP) / across - GAP;
        double height = down == 1 ? 130 : down == 2 ? 100 : 78;
        // A panel with none below it carries the time axis, also in the row before the last.
        double pitch = height + 19;
        Drawing drawing = new Drawing(Drawing.TOP + 28 + down * pitch, title, caption);
        AxisRange up = AxisRange.fromZero(
                1,
                curves.stream()
                        .map(NamedCurve::curve)
                        .flatMap(curve -> Stream.of(curve.median(), curve.lowerDecile(), curve.upperDecile()))
                        .toArray(float[][]::new));
        for (int i = 0; i < curves.size(); i++) {
            DailyCurve curve = curves.get(i).curve();
            int row = i / across;
            Axes axes = new Axes(
                    drawing, 44 + i % across * (width + GAP), Drawing.TOP + 21 + row * pitch, width, height, HOURS, up);
            Ticks hours = Ticks.hours(HOURS, across == 1 ? 3 : 6);
            axes.rules(hours);
            axes.valueAxis(i % across == 0 ? "VTEC (TECU)" : "");
            axes.band(clock::hourOfSlot, curve.lowerDecile(), curve.upperDecile(), DECILES);
            axes.band(clock::hourOfSlot, curve.lowerQuartile(), curve.upperQuartile(), QUARTILES);
            axes.line(clock::hourOfSlot, curve.median(), Colours.BLUE, 1.2, false);
            axes.frame("(" + (char) ('a' + i) + ") " + curves.get(i).name() + ", "
                    + Labels.count(curve.mostDays(), "day"));
            axes.bottomAxis(hours, i + across >= curves.size() ? "Local time (h)" : "");
        }
        drawing.legend(
                44,
                Drawing.TOP + 2,
                List.of(
                        new LegendEntry("Median", Colours.BLUE, Mark.LINE),
                        new LegendEntry("25th to 75th percentile", QUARTILES, Mark.BAND),
                        new LegendEntry("10th to 90th percentile", DECILES, Mark.BAND)));
        return drawing;
    }
}
