package org.ionoflow.report.draw;

import java.util.ArrayList;
import java.util.List;
import org.ionoflow.report.draw.Picture.Align;

/** A figure for print, as shapes in points from its top left corner. It gives the same picture as SVG and as PNG. */
public final class Drawing {
    /** Points: 170 mm, which spans the two columns of a journal. */
    public static final double WIDTH = 482;

    /** Type sizes in points. */
    public static final double TEXT = 8;

    public static final double SMALL = 7;

    /** The first row under the title. */
    public static final double TOP = 22;

    /** The rows that the credit takes at the bottom. */
    private static final double FOOT = 14;

    sealed interface Shape {}

    /** Lines that break at NaN, or with a thickness of zero, filled polygons that end at NaN. */
    record Outline(double[] x, double[] y, int colour, double thickness, boolean dashed) implements Shape {}

    record Dot(double x, double y, double radius, int colour, int edge) implements Shape {}

    /** Its capitals are centred on {@code y}; upright text reads upward. */
    record Text(String text, double x, double y, double size, int colour, Align align, boolean upright)
            implements Shape {}

    /** Cells of colour, in rows from the top. */
    record Raster(double left, double top, double width, double height, int columns, int[] colours, Palette palette)
            implements Shape {
        int rows() {
            return colours.length / columns;
        }
    }

    private final String title;
    private final double height;
    private final List<Shape> shapes = new ArrayList<>();

    /** The title and the credit are added above {@link #TOP} and below {@code bottom}. */
    public Drawing(double bottom, String title, Caption caption) {
        this.title = title + ", " + caption.subject();
        List<String> credit = wrapped(caption.credit(), 6);
        height = Math.ceil(bottom + FOOT + 8 * (credit.size() - 1));
        double room = WIDTH - (caption.simulated() ? 90 : 8);
        double size = Math.min(9, 9 * room / widthOf(this.title, 9));
        text(this.title, 4, 9, size, Colours.INK, Align.LEFT);
        for (int line = 0; line < credit.size(); line++) {
            text(credit.get(line), 4, bottom + 7 + 8 * line, 6, Colours.MUTED, Align.LEFT);
        }
        if (caption.simulated()) {
            text("SIMULATED DATA", WIDTH - 4, 9, TEXT, Colours.ALERT, Align.RIGHT);
        }
    }

    private static List<String> wrapped(String text, double size) {
        List<String> lines = new ArrayList<>(List.of(""));
        for (String word : text.split(" ", -1)) {
            String longer = (lines.get(lines.size() - 1) + " " + word).strip();
            if (widthOf(longer, size) > WIDTH - 8) {
                lines.add(word);
            } else {
                lines.set(lines.size() - 1, longer);
            }
        }
        return lines;
    }

    /** An estimate that holds for wide fonts too. An SVG's font is its reader's choice, so it cannot be measured. */
    public static double widthOf(String text, double size) {
        return size
                * text.chars()
                        .mapToDouble(each -> Character.isUpperCase(each) || Character.isDigit(each) ? 0.67 : 0.53)
                        .sum();
    }

    String title() {
        return title;
    }

    /** In points. */
    public double height() {
        return height;
    }

    List<Shape> shapes() {
        return shapes;
    }

    void add(Shape shape) {
        shapes.add(shape);
    }

    public void text(String text, double x, double y, double size, int colour, Align align) {
        add(new Text(text, x, y, size, colour, align, false));
    }

    /** Centred on a point. */
    public void upright(String text, double x, double y) {
        add(new Text(text, x, y, TEXT, Colours.INK, Align.CENTRE, true));
    }

    public void line(double fromX, double fromY, double toX, double toY, int colour, double thickness, boolean dashed) {
        add(new Outline(new double[] {fromX, toX}, new double[] {fromY, toY}, colour, thickness, dashed));
    }

    public void box(double left, double top, double right, double bottom, int colour, double thickness) {
        add(new Outline(
                new double[] {left, right, right, left, left, right},
                new double[] {top, top, bottom, bottom, top, top},
                colour,
                thickness,
                false));
    }

    /** Keys in rows from a point, and gives the number of rows. A dot has a dark edge. */
    public int legend(double left, double y, List<Picture.LegendEntry> keys) {
        double x = left;
        int row = 0;
        for (Picture.LegendEntry key : keys) {
            double width = 19 + widthOf(key.label(), SMALL);
            if (x > left && x + width > WIDTH) {
                x = left;
                row++;
            }
            double at = y + 10 * row;
            switch (key.mark()) {
                case LINE, DASHES -> line(x, at, x + 15, at, key.colour(), 1.2, key.mark() == Picture.Mark.DASHES);
                case BAND -> box(x, at - 3, x + 15, at + 3, key.colour(), 0);
                case DOT, TRIANGLE -> add(new Dot(x + 11, at, 2, key.colour(), Colours.INK));
            }
            text(key.label(), x + 19, at, SMALL, Colours.INK, Align.LEFT);
            x += width + 8;
        }
        return row + 1;
    }

    public byte[] svg() {
        return SvgWriter.write(this);
    }

    /** At 300 dots an inch. It needs {@link Fonts#available}. */
    public byte[] png() {
        return DrawingPainter.png(this);
    }
}
