package org.ionoflow.pipeline.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes HTTP's chunked transfer coding (RFC 9112), which NTRIP 2 uses. A read never waits for a chunk to be whole. */
final class ChunkedStream extends InputStream {
    private static final Pattern SIZE = Pattern.compile("(\\p{XDigit}{1,15})\\s*(;.*)?");

    private final InputStream in;

    /** Bytes left in the chunk; -1 after the last. */
    private long left;

    ChunkedStream(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        left = left == 0 ? nextSize() : left;
        int count = left < 0 ? -1 : in.read(bytes, offset, (int) Math.min(length, left));
        left -= Math.max(count, 0);
        return count;
    }

    private long nextSize() throws IOException {
        String line = StreamConnection.line(in);
        // The chunk before ends with a line end of its own.
        line = "".equals(line) ? StreamConnection.line(in) : line;
        if (line == null) {
            return -1;
        }
        Matcher size = SIZE.matcher(line);
        if (!size.matches()) {
            throw new IOException("the caster's chunks are out of step");
        }
        long count = Long.parseLong(size.group(1), 16);
        return count == 0 ? -1 : count;
    }
}
