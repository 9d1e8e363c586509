package org.ionoflow.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.ionoflow.SharedData;
import org.ionoflow.format.text.Lines;

/** The files of the public data set, unpacked. */
public final class PublicFiles {
    private PublicFiles() {}

    public static String text(String name) throws IOException {
        try (InputStream packed = Files.newInputStream(SharedData.file(name));
                InputStream plain = name.endsWith(".gz")
                        ? new GZIPInputStream(packed)
                        : name.endsWith(".Z") ? new ZCompressorInputStream(packed) : packed) {
            return new String(plain.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    public static Lines lines(String name) throws IOException {
        return Lines.of(name, text(name));
    }
}
