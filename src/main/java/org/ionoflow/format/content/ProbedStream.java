package org.ionoflow.format.content;

import java.io.IOException;
import java.io.InputStream;
import org.ionoflow.format.raw.FrameScanner;
import org.jspecify.annotations.Nullable;

/** A stream whose start has been read ahead, to tell a receiver's binary log from text. */
final class ProbedStream extends InputStream {
    /** Bytes. A log may begin inside a frame, or with a logger's greeting or some NMEA sentences. */
    private static final int PROBE = 1 << 16;

    private final InputStream rest;
    private final byte[] start = new byte[PROBE];
    private int size;
    private int position;
    private @Nullable IOException failure;

    ProbedStream(InputStream bytes) {
        rest = bytes;
        try {
            for (int count = 0; count >= 0 && size < PROBE; size += Math.max(count, 0)) {
                count = bytes.read(start, size, PROBE - size);
            }
        } catch (IOException afterTheBytesBeforeIt) {
            failure = afterTheBytesBeforeIt;
        }
    }

    boolean isRawLog() {
        // Every frame begins with a byte that is not ASCII.
        for (int at = 0; at < size; at++) {
            if (start[at] < 0) {
                return FrameScanner.findsFrame(start, size);
            }
        }
        return false;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (position < size) {
            int count = Math.min(length, size - position);
            System.arraycopy(start, position, bytes, offset, count);
            position += count;
            return count;
        }
        if (failure != null) {
            throw failure;
        }
        return rest.read(bytes, offset, length);
    }
}
