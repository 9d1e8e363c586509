package org.ionoflow.format.raw;

import java.util.Arrays;

/** Writes fields of any width, most significant bit first. */
public final class BitWriter {
    private byte[] bytes = new byte[128];
    private int position;

    /** Appends the lowest bits of a value, so a negative one is written in two's complement. */
    public BitWriter put(int width, long value) {
        if (position + width > 8 * bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length + width / 8);
        }
        for (int left = width; left > 0; ) {
            int free = 8 - (position & 7);
            int count = Math.min(free, left);
            left -= count;
            long part = left >= Long.SIZE ? 0 : value >>> left & ((1 << count) - 1);
            bytes[position >> 3] |= (byte) (part << (free - count));
            position += count;
        }
        return this;
    }

    /** Filled up to a whole byte with zeros. */
    public byte[] toBytes() {
        return Arrays.copyOf(bytes, (position + 7) / 8);
    }
}
