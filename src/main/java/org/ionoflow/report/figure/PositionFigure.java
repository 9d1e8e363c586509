package org.ionoflow.report.figure;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.ppp.DailyPosition;
import org.ionoflow.report.draw.AxisRange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.Colours;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.draw.Panel;
import org.ionoflow.report.draw.Picture;

/** The stations' daily east, north and up, each about its own median. */
public final class PositionFigure {
    private static final int[] COLOURS = {
        Colours.BLUE, Colours.ORANGE, Colours.GREEN, Colours.PURPLE, Colours.SKY, Colours.VERMILION
    };
    private static final int OTHERS = 0xb4bac3;
    private static final List<String> AXES = List.of("East (mm)", "North (mm)", "Up (mm)");

    /** The panels reach at least this far, so that ordinary scatter does not look like a move. */
    private static final double[] LEAST_MILLIMETRES = {10, 10, 20};

    private static final int PANEL_HEIGHT = 220;
    private static final int GAP = 36;
    private static final int LEFT = 130;
    private static final int TOP = Picture.TOP + 50;
    private static final int RADIUS = 5;

    /** Millimetres on the three axes, by days before the last, which is 0. */
    private record Series(String station, NavigableMap<Integer, double[]> days) {
        double largest(int axis) {
            return days.values().stream()
                    .mapToDouble(each -> Math.abs(each[axis]))
                    .max()
                    .orElseThrow();
        }

        double departure() {
            return IntStream.range(0, 3)
                    .mapToDouble(axis -> largest(axis) / LEAST_MILLIMETRES[axis])
                    .max()
                    .orElseThrow();
        }
    }

    private PositionFigure() {}

    /** Takes the stations of the last day. Those that depart most have colours, and the others are grey. */
    public static byte[] draw(NavigableMap<LocalDate, List<DailyPosition>> days, Caption caption) {
        List<Series> stations = series(days);
        Picture picture = new Picture(
                Picture.WIDTH,
                TOP + 3 * (PANEL_HEIGHT + GAP) + 80,
                "Daily positions by PPP, from each station's median",
                caption);
        int span = (int) ChronoUnit.DAYS.between(days.firstKey(), days.lastKey());
        for (int axis = 0; axis < 3; axis++) {
            double reach = LEAST_MILLIMETRES[axis];
            for (Series station : stations) {
                reach = Math.max(reach, 1.1 * station.largest(axis));
            }
            Panel panel = new Panel(
                    picture,
                    LEFT,
                    TOP + axis * (PANEL_HEIGHT + GAP),
                    Picture.WIDTH - LEFT - Picture.MARGIN,
                    PANEL_HEIGHT,
                    new AxisRange(-span - 0.5, 0.5),
                    AxisRange.aroundZero(reach));
            panel.valueAxis(AXES.get(axis));
            panel.frame();
            for (int i = stations.size() - 1; i >= 0; i--) {
                plot(panel, stations.get(i), axis, i < COLOURS.length ? COLOURS[i] : OTHERS);
            }
            for (int back = 0; back <= span && axis == 2; back++) {
                picture.label(
                        days.lastKey().minusDays(back).toString().substring(5),
                        panel.x(-back),
                        panel.bottom() + 22,
                        Picture.Align.CENTRE);
            }
        }
        picture.heading(
                "Month and day", (LEFT + Picture.WIDTH - Picture.MARGIN) / 2.0, TOP + 3 * (PANEL_HEIGHT + GAP) + 20);
        List<Picture.LegendEntry> keys = new ArrayList<>();
        for (int i = 0; i < Math.min(stations.size(), COLOURS.length + 1); i++) {
            keys.add(
                    i < COLOURS.length
                            ? new Picture.LegendEntry(stations.get(i).station, COLOURS[i], Picture.Mark.LINE)
                            : new Picture.LegendEntry(
                                    Labels.count(stations.size() - i, "other station"), OTHERS, Picture.Mark.LINE));
        }
        picture.legend(LEFT, Picture.TOP + 18, keys);
        return picture.png();
    }

    /** A line joins only days that follow each other. */
    private static void plot(Panel panel, Series station, int axis, int colour) {
        Graphics2D graphics = panel.picture().graphics();
        panel.picture().pen(colour, 2, false);
        station.days.forEach((day, values) -> {
            double x = panel.x(day);
            double y = panel.y(values[axis]);
            double[] before = station.days.get(day - 1);
            if (before != null) {
                graphics.draw(new Line2D.Double(panel.x(day - 1.0), panel.y(before[axis]), x, y));
            }
            graphics.fill(new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2.0 * RADIUS, 2.0 * RADIUS));
        });
    }

    private static List<Series> series(NavigableMap<LocalDate, List<DailyPosition>> days) {
        Map<String, Map<Integer, DailyPosition>> byStation = new TreeMap<>();
        days.lastEntry().getValue().forEach(position -> byStation.put(position.station(), new TreeMap<>()));
        days.forEach((day, positions) -> positions.forEach(position -> {
            Map<Integer, DailyPosition> own = byStation.get(position.station());
            if (own != null) {
                own.put((int) ChronoUnit.DAYS.between(days.lastKey(), day), position);
            }
        }));
        List<Series> stations = new ArrayList<>();
        byStation.forEach((name, own) -> {
            Ecef usual = DailyPosition.median(own.values());
            Series series = new Series(name, new TreeMap<>());
            own.forEach((day, position) -> series.days.put(
                    day,
                    Arrays.stream(position.from(usual))
                            .map(metres -> 1000 * metres)
                            .toArray()));
            stations.add(series);
        });
        stations.sort(Comparator.comparingDouble(Series::departure).reversed());
        return stations;
    }
}
