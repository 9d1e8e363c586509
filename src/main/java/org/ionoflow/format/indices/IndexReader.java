package org.ionoflow.format.indices;

import java.io.IOException;
import java.util.List;
import org.ionoflow.format.text.Lines;

/** Reads a file of indices from any of the four publishers. */
public final class IndexReader {
    private static final int START_LINES = 40;

    private IndexReader() {}

    public static boolean recognises(List<String> start) {
        return GfzReader.recognises(start)
                || KyotoReader.isWdc(start.get(0))
                || KyotoReader.isIaga(start)
                || CelestrakReader.recognises(start)
                || OmniReader.recognises(start.get(0));
    }

    public static IndexFile read(Lines lines) throws IOException {
        List<String> start = lines.peek(START_LINES);
        if (start.isEmpty() || !recognises(start)) {
            throw lines.error("this is not a file of indices from GFZ, Kyoto, CelesTrak or OMNI2");
        }
        if (GfzReader.recognises(start)) {
            return GfzReader.read(lines);
        }
        if (CelestrakReader.recognises(start)) {
            return CelestrakReader.read(lines);
        }
        return OmniReader.recognises(start.get(0)) ? OmniReader.read(lines) : KyotoReader.read(lines, start);
    }
}
