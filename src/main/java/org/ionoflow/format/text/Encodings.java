package org.ionoflow.format.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.input.ReaderInputStream;

/** Brings text as editors save it to bytes in which ASCII stands for itself. */
final class Encodings {
    private static final int PROBE = 4;

    private Encodings() {}

    /** Drops a byte-order mark, and turns UTF-16, with or without one, and UTF-32 into UTF-8. */
    static InputStream asciiCompatible(InputStream input) throws IOException {
        byte[] start = input.readNBytes(PROBE);
        int mark = 0;
        Charset wide = null;
        if (start.length == PROBE) {
            int first = (start[0] & 0xff) << 8 | (start[1] & 0xff);
            int second = (start[2] & 0xff) << 8 | (start[3] & 0xff);
            mark = first == 0xfffe || first == 0xfeff ? 2 : first == 0xefbb && start[2] == (byte) 0xbf ? 3 : 0;
            if ((first == 0xfffe && second == 0) || (first == 0 && second == 0xfeff)) {
                // These decoders drop the mark themselves.
                mark = 0;
                wide = Charset.forName(first == 0 ? "UTF-32BE" : "UTF-32LE");
            } else if (first == 0xfffe || (start[0] > 0 && start[1] == 0 && start[2] > 0 && start[3] == 0)) {
                wide = StandardCharsets.UTF_16LE;
            } else if (first == 0xfeff || (start[0] == 0 && start[1] > 0 && start[2] == 0 && start[3] > 0)) {
                wide = StandardCharsets.UTF_16BE;
            }
        }
        PushbackInputStream rest = new PushbackInputStream(input, PROBE);
        rest.unread(start, mark, start.length - mark);
        return wide == null
                ? rest
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(rest, wide))
                        .setCharset(StandardCharsets.UTF_8)
                        .get();
    }

    /** UTF-8 where the bytes are valid as such, else Latin-1. */
    static String decode(byte[] bytes, int from, int to) {
        if (!isAscii(bytes, from, to)) {
            try {
                return StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes, from, to - from))
                        .toString();
            } catch (CharacterCodingException notUtf8) {
                return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
            }
        }
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    static boolean isAscii(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] < 0) {
                return false;
            }
        }
        return true;
    }
}
