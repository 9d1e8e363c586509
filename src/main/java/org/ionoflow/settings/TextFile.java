package org.ionoflow.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads the small files that people write by hand, however their editor saved them. */
public final class TextFile {
    private static final int MOST_BYTES = 4 << 20;

    private TextFile() {}

    /** The file's lines, from UTF-8, UTF-16 or, failing those, Windows-1252. */
    public static List<String> lines(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw new SettingsException(file + ": no such file.");
        } catch (IOException e) {
            throw new SettingsException(file + ": cannot be read (" + e.getMessage() + ").");
        }
        if (bytes.length > MOST_BYTES) {
            throw new SettingsException(
                    file + ": larger than 4 MiB, which is too large for a file that is written by hand.");
        }
        String text = decode(bytes);
        return (text.startsWith("\ufeff") ? text.substring(1) : text).lines().toList();
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe))) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff))) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
