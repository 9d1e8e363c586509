package org.ionoflow.format.ionex;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import org.ionoflow.gnss.GpsTime;

/** Writes labelled lines: 60 columns of ASCII, then the label. */
final class Records {
    private static final int WIDTH = 60;

    private final OutputStream out;

    Records(OutputStream out) {
        this.out = out;
    }

    /** Printable ASCII of exactly that width. */
    static String fit(String text, int width) {
        char[] columns = new char[width];
        for (int i = 0; i < width; i++) {
            char letter = i < text.length() ? text.charAt(i) : ' ';
            columns[i] = letter < ' ' ? ' ' : letter > '~' ? '?' : letter;
        }
        return new String(columns);
    }

    static String integer(long value) {
        String digits = Long.toString(value);
        return " ".repeat(Math.max(0, 6 - digits.length())) + digits;
    }

    void write(String content, String label) throws IOException {
        out.write((fit(content, WIDTH) + fit(label, 20) + "\n").getBytes(StandardCharsets.US_ASCII));
    }

    void writeWrapped(String paragraph, String label) throws IOException {
        String rest = paragraph.strip();
        while (rest.length() > WIDTH) {
            int blank = rest.lastIndexOf(' ', WIDTH);
            int end = blank > 0 ? blank : WIDTH;
            write(rest.substring(0, end), label);
            rest = rest.substring(end).strip();
        }
        write(rest, label);
    }

    void writeEpoch(double utc, String label) throws IOException {
        LocalDateTime time = GpsTime.calendar(Math.rint(utc));
        write(
                integer(time.getYear())
                        + integer(time.getMonthValue())
                        + integer(time.getDayOfMonth())
                        + integer(time.getHour())
                        + integer(time.getMinute())
                        + integer(time.getSecond()),
                label);
    }
}
