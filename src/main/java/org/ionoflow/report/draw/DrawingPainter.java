package org.ionoflow.report.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** Paints a drawing as a PNG. */
final class DrawingPainter {
    private static final int DOTS_PER_INCH = 300;
    private static final double SCALE = DOTS_PER_INCH / 72.0;

    private final int width = (int) Math.round(Drawing.WIDTH * SCALE);
    private final int[] pixels;
    private final Graphics2D graphics;

    private DrawingPainter(double height) {
        BufferedImage image = new BufferedImage(width, (int) Math.round(height * SCALE), BufferedImage.TYPE_INT_RGB);
        pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Arrays.fill(pixels, Colours.WHITE);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(SCALE, SCALE);
    }

    static byte[] png(Drawing drawing) {
        DrawingPainter painter = new DrawingPainter(drawing.height());
        Set<Palette> palettes = EnumSet.noneOf(Palette.class);
        for (Drawing.Shape shape : drawing.shapes()) {
            if (shape instanceof Drawing.Outline outline) {
                painter.outline(outline);
            } else if (shape instanceof Drawing.Text text) {
                painter.text(text);
            } else if (shape instanceof Drawing.Dot dot) {
                painter.dot(dot);
            } else if (shape instanceof Drawing.Raster raster) {
                painter.raster(raster);
                palettes.add(raster.palette());
            }
        }
        painter.graphics.dispose();
        return IndexedPng.encode(
                painter.pixels, painter.width, painter.pixels.length / painter.width, palettes, DOTS_PER_INCH);
    }

    private void outline(Drawing.Outline outline) {
        Path2D.Double path = new Path2D.Double();
        boolean down = false;
        for (int i = 0; i < outline.x().length; i++) {
            boolean known = !Double.isNaN(outline.x()[i] + outline.y()[i]);
            if (known && down) {
                path.lineTo(outline.x()[i], outline.y()[i]);
            } else if (known) {
                path.moveTo(outline.x()[i], outline.y()[i]);
            }
            down = known;
        }
        graphics.setColor(new Color(outline.colour()));
        if (outline.thickness() == 0) {
            graphics.fill(path);
        } else {
            float[] dashes = outline.dashed() ? new float[] {3, 2} : null;
            graphics.setStroke(new BasicStroke(
                    (float) outline.thickness(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
            graphics.draw(path);
        }
    }

    private void dot(Drawing.Dot dot) {
        Ellipse2D disc = new Ellipse2D.Double(
                dot.x() - dot.radius(), dot.y() - dot.radius(), 2 * dot.radius(), 2 * dot.radius());
        graphics.setColor(new Color(dot.colour()));
        graphics.fill(disc);
        graphics.setColor(new Color(dot.edge()));
        graphics.setStroke(new BasicStroke(0.4f));
        graphics.draw(disc);
    }

    private void text(Drawing.Text text) {
        AffineTransform before = graphics.getTransform();
        Font font = Picture.font(1).deriveFont((float) text.size());
        double across = font.getStringBounds(text.text(), graphics.getFontRenderContext())
                .getWidth();
        graphics.translate(text.x(), text.y());
        graphics.rotate(text.upright() ? -Math.PI / 2 : 0);
        graphics.setFont(font);
        graphics.setColor(new Color(text.colour()));
        graphics.drawString(text.text(), (float) (-across * text.align().ordinal() / 2), (float) (0.36 * text.size()));
        graphics.setTransform(before);
    }

    private void raster(Drawing.Raster raster) {
        int left = (int) Math.round(raster.left() * SCALE);
        int top = (int) Math.round(raster.top() * SCALE);
        int across = (int) Math.round((raster.left() + raster.width()) * SCALE) - left;
        int down = (int) Math.round((raster.top() + raster.height()) * SCALE) - top;
        for (int y = 0; y < down; y++) {
            int row = ((int) ((y + 0.5) * raster.rows() / down)) * raster.columns();
            for (int x = 0; x < across; x++) {
                pixels[(top + y) * width + left + x] =
                        raster.colours()[row + (int) ((x + 0.5) * raster.columns() / across)];
            }
        }
    }
}
