package org.ionoflow.format.raw;

/** The checksum CRC-24Q, which RTCM 3 and Galileo's pages use. */
public final class Crc24 {
    private static final int POLYNOMIAL = 0x1864cfb;
    private static final int[] TABLE = new int[256];

    static {
        for (int value = 0; value < TABLE.length; value++) {
            int crc = value << 16;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x800000) == 0 ? crc << 1 : crc << 1 ^ POLYNOMIAL;
            }
            TABLE[value] = crc;
        }
    }

    private Crc24() {}

    /** Zero over bytes that end with their own checksum. */
    public static int of(byte[] bytes, int offset, int length) {
        int crc = 0;
        for (int at = offset; at < offset + length; at++) {
            crc = (crc << 8 & 0xffffff) ^ TABLE[crc >> 16 ^ (bytes[at] & 0xff)];
        }
        return crc;
    }
}
