package org.ionoflow.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** Lets a table that is written as bytes go to a command's output. */
final class TextOutput extends OutputStream {
    private final PrintWriter out;

    TextOutput(PrintWriter out) {
        this.out = out;
    }

    /** These tables are ASCII, so each byte is a character. */
    @Override
    public void write(int value) {
        out.write(value & 0xff);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
        out.write(new String(bytes, from, count, StandardCharsets.ISO_8859_1));
    }
}
