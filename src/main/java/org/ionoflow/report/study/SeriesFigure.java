package org.ionoflow.report.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.ionosphere.study.DaySlots;
import org.ionoflow.ionosphere.study.Means;
import org.ionoflow.ionosphere.study.QuietReference;
import org.ionoflow.report.draw.Axes;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Drawing;
import org.ionoflow.report.draw.Picture.LegendEntry;
import org.ionoflow.report.draw.Picture.Mark;
import org.ionoflow.report.draw.Ticks;

/** VTEC against its quiet reference, its departure from that, and beneath them the indices that there are. */
public final class SeriesFigure {
    private static final double GAP = 17;
    private static final double TEC_HEIGHT = 110;
    private static final double DEPARTURE_HEIGHT = 70;
    private static final double INDEX_HEIGHT = 48;
    private static final int PALE_BLUE = Colours.mix(Colours.BLUE, Colours.WHITE, 0.78);

    private final TimeBins bins;
    private final Means tec;
    private final Means quiet;
    private final Means departure;
    private final Map<Index, Means> indices = new EnumMap<>(Index.class);

    public SeriesFigure(LocalDate from, LocalDate to, Indices known) {
        bins = TimeBins.of(from, to, DaySlots.SECONDS);
        tec = new Means(bins.count());
        quiet = new Means(bins.count());
        departure = new Means(bins.count());
        for (Index index : List.of(Index.KP, Index.DST, Index.F107)) {
            Means values = new Means(bins.count());
            for (LocalDate day = from; !day.isAfter(to); day = day.plusDays(1)) {
                for (int slot = 0; slot < DaySlots.COUNT; slot++) {
                    values.add(bins.of(DaySlots.utc(day, slot)), known.at(index, DaySlots.utc(day, slot)));
                }
            }
            if (!values.isEmpty()) {
                indices.put(index, values);
            }
        }
    }

    public void add(double utc, double value, double reference, double percent) {
        tec.add(bins.of(utc), value);
        quiet.add(bins.of(utc), reference);
        departure.add(bins.of(utc), percent);
    }

    /** The reference is named as in the legend, such as "Median of quiet days". */
    public Drawing draw(Caption caption, String reference) {
        double bottom = Drawing.TOP
                + 26
                + TEC_HEIGHT
                + (departure.isEmpty() ? 0 : GAP + DEPARTURE_HEIGHT)
                + indices.size() * (GAP + INDEX_HEIGHT)
                + 10;
        Drawing drawing = new Drawing(bottom, "Vertical TEC", caption);
        List<Axes> panels = new ArrayList<>();
        Axes top =
                panel(drawing, panels, TEC_HEIGHT, AxisRange.fromZero(1, tec.most(), tec.least(), bins.means(quiet)));
        top.valueAxis("VTEC (TECU)");
        List<LegendEntry> keys = new ArrayList<>(List.of(
                new LegendEntry(bins.resolvesDays() ? "VTEC" : "Mean, " + bins.span(), Colours.BLUE, Mark.LINE)));
        if (!bins.resolvesDays()) {
            float[] least = tec.least();
            float[] most = tec.most();
            top.columns(i -> least[i], i -> most[i], bins.count(), PALE_BLUE);
            keys.add(new LegendEntry("Range", PALE_BLUE, Mark.BAND));
        }
        top.line(bins::time, bins.means(tec), Colours.BLUE, 0.9, false);
        if (!quiet.isEmpty()) {
            top.line(bins::time, bins.means(quiet), Colours.ORANGE, 0.8, false);
            keys.add(new LegendEntry(reference, Colours.ORANGE, Mark.LINE));
        }
        top.frame("(a)");
        drawing.legend(top.left() + 18, top.top() - 6, keys);
        if (!departure.isEmpty()) {
            departure(drawing, panels);
        }
        indices.forEach((index, values) -> index(drawing, panels, index, values));
        Ticks ticks = Ticks.dates(bins.range());
        for (int i = 0; i < panels.size(); i++) {
            panels.get(i).bottomAxis(ticks, i + 1 == panels.size() ? bins.label("UT") : "");
        }
        return drawing;
    }

    private Axes panel(Drawing drawing, List<Axes> panels, double height, AxisRange up) {
        double top = panels.isEmpty()
                ? Drawing.TOP + 10
                : panels.get(panels.size() - 1).bottom() + GAP;
        Axes axes = bins.axes(drawing, top, height, up, false);
        axes.rules(Ticks.dates(bins.range()));
        panels.add(axes);
        return axes;
    }

    private static String letter(List<Axes> panels) {
        return "(" + (char) ('a' + panels.size() - 1) + ") ";
    }

    private void departure(Drawing drawing, List<Axes> panels) {
        float[] percent = bins.means(departure);
        Axes axes = panel(drawing, panels, DEPARTURE_HEIGHT, AxisRange.fromZero(20, percent, new float[] {-20}));
        axes.valueAxis("ΔVTEC (%)");
        axes.columns(i -> 0, i -> Math.max(0, percent[i]), percent.length, Colours.VERMILION);
        axes.columns(i -> Math.min(0, percent[i]), i -> 0, percent.length, Colours.BLUE);
        axes.frame(letter(panels) + "Departure from the median"
                + (bins.resolvesDays() ? "" : ", " + bins.span() + " mean"));
    }

    private void index(Drawing drawing, List<Axes> panels, Index index, Means values) {
        String span = bins.resolvesDays() ? "" : ", " + bins.span();
        if (index == Index.KP) {
            float[] kp = values.most();
            Axes axes = panel(drawing, panels, INDEX_HEIGHT, new AxisRange(0, 9));
            axes.valueAxis("Kp", 3);
            // A bar of Kp 0 keeps a sliver, to tell it from a gap.
            axes.columns(i -> 0, i -> Math.max(0.18, kp[i]), kp.length, Colours.MUTED);
            axes.columns(
                    i -> 0, i -> kp[i] > QuietReference.STORM_KP ? kp[i] : Double.NaN, kp.length, Colours.VERMILION);
            axes.frame(letter(panels) + "Kp" + (span.isEmpty() ? "" : span + " maximum")
                    + "; storm level (5− and above) in colour");
        } else if (index == Index.DST) {
            Axes axes = panel(drawing, panels, INDEX_HEIGHT, AxisRange.fromZero(10, values.least(), new float[] {-50}));
            axes.valueAxis("Dst (nT)");
            axes.line(bins::time, values.least(), Colours.INK, 0.8, false);
            axes.frame(letter(panels) + "Dst" + (span.isEmpty() ? "" : span + " minimum"));
        } else {
            Axes axes = panel(drawing, panels, INDEX_HEIGHT, AxisRange.around(20, values.mean()));
            axes.valueAxis("F10.7 (sfu)");
            axes.line(bins::time, values.mean(), Colours.INK, 0.8, false);
            axes.frame(letter(panels) + "Observed solar flux");
        }
    }
}
