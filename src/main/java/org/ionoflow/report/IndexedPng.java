package org.ionoflow.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Encodes a picture with 256 colours, which is several times quicker and smaller than full colour. The colours that
 * cover most are kept exactly; the rest, which smooth the edges of text and lines, take the nearest.
 */
final class IndexedPng {
    private static final int SLOTS = 1 << 16;

    /** A colour of so many pixels is an area, and not an edge. */
    private static final int AREA = 60;

    // An open hash table of the colours seen. Slots past half full are not taken, so a search always ends.
    private final int[] colours = new int[SLOTS];
    private final int[] counts = new int[SLOTS];
    private final int[] palette = new int[256];
    private int distinct;
    private int chosen;

    private IndexedPng() {}

    /** @param scales at most two, whose colours stand for values and so are all kept */
    static byte[] encode(int[] pixels, int width, int height, Set<Palette> scales) {
        IndexedPng png = new IndexedPng();
        for (Palette scale : scales) {
            for (int level = 0; level < Palette.LEVELS; level++) {
                png.palette[png.chosen++] = scale.colour((level + 0.5) / Palette.LEVELS);
            }
        }
        for (int row = 0; row < height; row++) {
            png.count(pixels, row * width, (row + 1) * width);
        }
        byte[] indexOfSlot = png.choosePalette();
        IndexColorModel model = new IndexColorModel(8, 256, png.palette, 0, false, -1, DataBufferByte.TYPE_BYTE);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
        byte[] indices = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int row = 0; row < height; row++) {
            png.translate(pixels, row * width, (row + 1) * width, indexOfSlot, indices);
        }
        return write(image);
    }

    private static int endOfRun(int[] pixels, int from, int to) {
        int end = from + 1;
        while (end < to && pixels[end] == pixels[from]) {
            end++;
        }
        return end;
    }

    private void count(int[] pixels, int from, int to) {
        for (int at = from; at < to; ) {
            int end = endOfRun(pixels, at, to);
            int colour = pixels[at] & 0xffffff;
            int slot = slotOf(colour);
            if (counts[slot] > 0 || distinct++ < SLOTS / 2) {
                colours[slot] = colour;
                counts[slot] += end - at;
            }
            at = end;
        }
    }

    private void translate(int[] pixels, int from, int to, byte[] indexOfSlot, byte[] indices) {
        for (int at = from; at < to; ) {
            int end = endOfRun(pixels, at, to);
            int colour = pixels[at] & 0xffffff;
            int slot = slotOf(colour);
            Arrays.fill(indices, at, end, counts[slot] > 0 ? indexOfSlot[slot] : (byte) nearest(colour));
            at = end;
        }
    }

    private int slotOf(int colour) {
        int slot = (colour * 0x9e3779b1) >>> 16;
        while (counts[slot] > 0 && colours[slot] != colour) {
            slot = (slot + 1) % SLOTS;
        }
        return slot;
    }

    private byte[] choosePalette() {
        long[] byCount = new long[Math.min(distinct, SLOTS / 2)];
        int size = 0;
        for (int slot = 0; slot < SLOTS; slot++) {
            if (counts[slot] > 0) {
                byCount[size++] = ((long) counts[slot] << 16) | slot;
            }
        }
        Arrays.sort(byCount);
        byte[] indexOfSlot = new byte[SLOTS];
        for (int rank = size - 1; rank >= 0; rank--) {
            int slot = (int) (byCount[rank] & (SLOTS - 1));
            int index = nearest(colours[slot]);
            // Areas may take most of the palette; what is left goes to edge colours that nothing chosen is near.
            int tolerance = counts[slot] >= AREA && chosen < 200 ? 0 : 400;
            if (chosen == 0 || (chosen < palette.length && distance(palette[index], colours[slot]) > tolerance)) {
                index = chosen++;
                palette[index] = colours[slot];
            }
            indexOfSlot[slot] = (byte) index;
        }
        return indexOfSlot;
    }

    private int nearest(int colour) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < chosen; i++) {
            int distance = distance(palette[i], colour);
            if (distance < least) {
                least = distance;
                best = i;
            }
        }
        return best;
    }

    private static int distance(int one, int other) {
        int red = (one >> 16) - (other >> 16);
        int green = ((one >> 8) & 255) - ((other >> 8) & 255);
        int blue = (one & 255) - (other & 255);
        return red * red + green * green + blue * blue;
    }

    private static byte[] write(BufferedImage image) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageWriteParam fast = writer.getDefaultWriteParam();
            fast.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            fast.setCompressionQuality(0.7f);
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), fast);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
