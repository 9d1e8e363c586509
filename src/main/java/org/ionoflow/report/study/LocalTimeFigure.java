package org.ionoflow.report.study;

import java.time.LocalDate;
import java.util.List;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.study.DaySlots;
import org.ionoflow.ionosphere.study.Means;
import org.ionoflow.report.draw.Axes;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.ColourScale;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Drawing;
import org.ionoflow.report.draw.Palette;
import org.ionoflow.report.draw.Picture;
import org.ionoflow.report.draw.Ticks;

/** VTEC by date and local time. */
public final class LocalTimeFigure {
    private static final AxisRange HOURS = new AxisRange(0, 24);

    private final TimeBins bins;
    private final Means tec;

    /** Takes local dates. */
    public LocalTimeFigure(LocalDate from, LocalDate to) {
        bins = TimeBins.of(from, to, GpsTime.DAY);
        tec = new Means(bins.count() * DaySlots.COUNT);
    }

    /** A day outside the figure adds nothing. */
    public void add(LocalDate day, float[] bySlot) {
        double start = GpsTime.startOf(day);
        if (start < bins.range().low() || start >= bins.range().high()) {
            return;
        }
        for (int slot = 0; slot < DaySlots.COUNT; slot++) {
            tec.add(bins.of(start) * DaySlots.COUNT + slot, bySlot[slot]);
        }
    }

    public Drawing draw(Caption caption) {
        Drawing drawing = new Drawing(Drawing.TOP + 196, "VTEC by day and local time", caption);
        Axes axes = bins.axes(drawing, Drawing.TOP + 10, 160, HOURS, true);
        float[] values = tec.mean();
        ColourScale scale = new ColourScale("VTEC", "TECU", Palette.AMOUNT, AxisRange.fromZero(1, values));
        axes.cells(values, DaySlots.COUNT, scale);
        axes.frame("");
        axes.colourBar(scale);
        axes.leftAxis(Ticks.hours(HOURS, 3), "Local time (h)");
        axes.bottomAxis(Ticks.days(bins.range()), bins.label("local"));
        drawing.legend(
                axes.left(),
                axes.top() - 7,
                List.of(new Picture.LegendEntry("No data", Colours.NO_DATA, Picture.Mark.BAND)));
        return drawing;
    }
}
