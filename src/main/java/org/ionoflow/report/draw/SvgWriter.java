package org.ionoflow.report.draw;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;

/** Writes a drawing as SVG 1.1, with text that stays editable. It needs no fonts. */
final class SvgWriter {
    /** Pixels. A raster is enlarged to about this, since some programs blur a small one when they scale it. */
    private static final int RASTER_SIZE = 600;

    private static final List<String> ANCHORS = List.of("start", "middle", "end");

    private final StringBuilder svg = new StringBuilder();

    private SvgWriter() {}

    static byte[] write(Drawing drawing) {
        SvgWriter writer = new SvgWriter();
        writer.document(drawing);
        return writer.svg.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void document(Drawing drawing) {
        String width = number(Drawing.WIDTH);
        String height = number(drawing.height());
        svg.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "xmlns:xlink",
                "http://www.w3.org/1999/xlink",
                "width",
                width + "pt",
                "height",
                height + "pt",
                "viewBox",
                "0 0 " + width + " " + height,
                "font-family",
                "Helvetica, Arial, sans-serif",
                "stroke-linejoin",
                "round");
        svg.append(">\n<title>").append(escaped(drawing.title())).append("</title>\n");
        empty("rect", "width", width, "height", height, "fill", "#ffffff");
        for (Drawing.Shape shape : drawing.shapes()) {
            if (shape instanceof Drawing.Outline outline) {
                outline(outline);
            } else if (shape instanceof Drawing.Text text) {
                text(text);
            } else if (shape instanceof Drawing.Raster raster) {
                raster(raster);
            } else if (shape instanceof Drawing.Dot dot) {
                empty(
                        "circle",
                        "cx",
                        number(dot.x()),
                        "cy",
                        number(dot.y()),
                        "r",
                        number(dot.radius()),
                        "fill",
                        Colours.css(dot.colour()),
                        "stroke",
                        Colours.css(dot.edge()),
                        "stroke-width",
                        "0.4");
            }
        }
        svg.append("</svg>\n");
    }

    private void outline(Drawing.Outline outline) {
        StringBuilder path = new StringBuilder();
        double[] x = outline.x();
        double[] y = outline.y();
        boolean down = false;
        for (int i = 0; i < x.length; i++) {
            boolean known = !Double.isNaN(x[i] + y[i]);
            // The middle of three points on one level adds nothing, and steps have many such.
            boolean needless = down
                    && i + 1 < y.length
                    && y[i - 1] == y[i]
                    && y[i] == y[i + 1]
                    && (x[i] - x[i - 1]) * (x[i + 1] - x[i]) >= 0;
            if (known && !needless) {
                path.append(down ? 'L' : 'M').append(number(x[i])).append(' ').append(number(y[i]));
            }
            down = known;
        }
        String colour = Colours.css(outline.colour());
        if (path.isEmpty()) {
            return;
        }
        if (outline.thickness() == 0) {
            empty("path", "d", path.toString(), "fill", colour);
        } else {
            empty(
                    "path",
                    "d",
                    path.toString(),
                    "fill",
                    "none",
                    "stroke",
                    colour,
                    "stroke-width",
                    number(outline.thickness()),
                    "stroke-dasharray",
                    outline.dashed() ? "3 2" : "none");
        }
    }

    private void text(Drawing.Text text) {
        String place =
                "translate(" + number(text.x()) + " " + number(text.y()) + ")" + (text.upright() ? " rotate(-90)" : "");
        open(
                "text",
                "transform",
                place,
                "y",
                number(0.36 * text.size()),
                "font-size",
                number(text.size()),
                "fill",
                Colours.css(text.colour()),
                "text-anchor",
                ANCHORS.get(text.align().ordinal()));
        svg.append('>').append(escaped(text.text())).append("</text>\n");
    }

    private void raster(Drawing.Raster raster) {
        int across = Math.max(1, 2 * RASTER_SIZE / raster.columns());
        int down = Math.max(1, RASTER_SIZE / raster.rows());
        int width = across * raster.columns();
        int[] pixels = new int[width * down * raster.rows()];
        Arrays.setAll(pixels, at -> raster.colours()[at / width / down * raster.columns() + at % width / across]);
        byte[] png = IndexedPng.encode(pixels, width, down * raster.rows(), Set.of(raster.palette()));
        empty(
                "image",
                "x",
                number(raster.left()),
                "y",
                number(raster.top()),
                "width",
                number(raster.width()),
                "height",
                number(raster.height()),
                "preserveAspectRatio",
                "none",
                "image-rendering",
                "optimizeSpeed",
                "xlink:href",
                "data:image/png;base64," + Base64.getEncoder().encodeToString(png));
    }

    /** No attribute holds text from a file or a user. */
    private void open(String element, String... namesAndValues) {
        svg.append('<').append(element);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            svg.append(' ')
                    .append(namesAndValues[i])
                    .append("=\"")
                    .append(namesAndValues[i + 1])
                    .append('"');
        }
    }

    private void empty(String element, String... namesAndValues) {
        open(element, namesAndValues);
        svg.append("/>\n");
    }

    private static String number(double value) {
        return Double.toString(Math.rint(value * 100) / 100 + 0.0);
    }

    /** XML cannot hold control characters, even as references. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
