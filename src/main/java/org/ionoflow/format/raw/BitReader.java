package org.ionoflow.format.raw;

/** Reads fields of any width from bytes, most significant bit first. */
public final class BitReader {
    /** A message that is shorter than its fields, or whose fields contradict each other. */
    public static final class MalformedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        public MalformedException() {
            super(null, null, false, false);
        }
    }

    private final byte[] bytes;
    private final int end;
    private int position;

    public BitReader(byte[] bytes, int offset, int length) {
        this.bytes = bytes;
        this.position = 8 * offset;
        this.end = 8 * (offset + length);
    }

    /** Up to 56 bits. */
    public long unsigned(int width) {
        int at = position;
        skip(width);
        long value = 0;
        for (int index = at >> 3; index < (position + 7) >> 3; index++) {
            value = value << 8 | (bytes[index] & 0xff);
        }
        return value >>> (-position & 7) & ((1L << width) - 1);
    }

    /** Up to 31 bits, unsigned. */
    public int number(int width) {
        return (int) unsigned(width);
    }

    /** In two's complement. */
    public long signed(int width) {
        return unsigned(width) << (Long.SIZE - width) >> (Long.SIZE - width);
    }

    /** A signed field times its unit; NaN for the field's least value, which marks it as invalid. */
    public double measured(int width, double unit) {
        long value = signed(width);
        return value == -(1L << (width - 1)) ? Double.NaN : value * unit;
    }

    public void skip(int width) {
        require(width);
        position += width;
    }

    /** Throws {@link MalformedException} unless so many bits are left. */
    public void require(int width) {
        if (width > end - position) {
            throw new MalformedException();
        }
    }
}
