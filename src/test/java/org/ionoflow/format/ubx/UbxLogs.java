package org.ionoflow.format.ubx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.ionoflow.format.raw.BitReader;
import org.ionoflow.format.raw.BitWriter;
import org.ionoflow.format.raw.BroadcastRecord;
import org.ionoflow.format.raw.Crc24;
import org.ionoflow.gnss.GnssSystem;

/** Makes UBX frames. */
public final class UbxLogs {
    private UbxLogs() {}

    public static byte[] frame(int id, byte[] payload) {
        ByteBuffer frame = buffer(payload.length + 8)
                .put((byte) 0xb5)
                .put((byte) 'b')
                .put((byte) 2)
                .put((byte) id);
        frame.putShort((short) payload.length).put(payload);
        int sum = 0;
        int sumOfSums = 0;
        for (int at = 2; at < payload.length + 6; at++) {
            sum += frame.get(at);
            sumOfSums += sum;
        }
        return frame.put((byte) sum).put((byte) sumOfSums).array();
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** E11 on E5b, at 22,000 km and 90 million cycles. */
    public static byte[] epoch(int week, double second, int lockMillis, int status) {
        ByteBuffer payload = buffer(48)
                .putDouble(second)
                .putShort((short) week)
                .put(11, (byte) 1)
                .put(13, (byte) 1);
        payload.putDouble(16, 22e6)
                .putDouble(24, 9e7)
                .put(36, (byte) 2)
                .put(37, (byte) 11)
                .put(38, (byte) 6);
        return frame(
                0x15,
                payload.putShort(40, (short) lockMillis).put(46, (byte) status).array());
    }

    /** One subframe of GPS or one page of Galileo, from 0. */
    public static byte[] subframe(BroadcastRecord record, int index) {
        boolean gps = record.satellite().system() == GnssSystem.GPS;
        BitWriter data =
                gps ? new BitWriter().put(24, 0x8b0000).put(24, (index + 1) << 2) : new BitWriter().put(6, index + 1);
        (gps ? SubframeDecoder.LNAV : SubframeDecoder.INAV).get(index).write(record.values(), data);
        BitReader bits = new BitReader(Arrays.copyOf(data.toBytes(), 30), 0, 30);
        int[] words = new int[gps ? 10 : 8];
        if (gps) {
            Arrays.setAll(words, i -> bits.number(24) << 6);
        } else {
            words[0] = bits.number(30);
            words[1] = (int) bits.unsigned(32);
            words[2] = (int) bits.unsigned(32);
            words[3] = bits.number(18) << 14;
            words[4] = 1 << 31 | bits.number(16) << 14;
            byte[] page = new BitWriter()
                    .put(4, 0)
                    .put(32, words[0])
                    .put(32, words[1])
                    .put(32, words[2])
                    .put(18, words[3] >>> 14)
                    .put(32, words[4])
                    .put(50, 0)
                    .toBytes();
            int crc = Crc24.of(page, 0, page.length);
            words[6] = crc >> 10;
            words[7] = crc << 22;
        }
        ByteBuffer payload = buffer(8 + 4 * words.length)
                .put((byte) (gps ? 0 : 2))
                .put((byte) record.satellite().number());
        payload.put(4, (byte) words.length).position(8);
        Arrays.stream(words).forEach(payload::putInt);
        return frame(0x13, payload.array());
    }
}
