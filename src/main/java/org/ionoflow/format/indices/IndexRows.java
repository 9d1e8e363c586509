package org.ionoflow.format.indices;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.IndexSource;
import org.ionoflow.ionosphere.indices.Indices;

/** What the formats share: going through the lines, and checking dates and values. */
final class IndexRows {
    /** Takes the current line, which is not blank. */
    interface Parser {
        void parse() throws FormatException;
    }

    /** Earlier values are checked and dropped, since there is no GNSS data for them. */
    private static final LocalDate FIRST_DAY = LocalDate.of(1980, 1, 6);

    private final Lines lines;
    private final Indices.Builder values = new Indices.Builder();
    private int predicted;

    IndexRows(Lines lines) {
        this.lines = lines;
    }

    IndexFile read(String format, Parser parser) throws IOException {
        List<String> warnings = new ArrayList<>();
        boolean cut = false;
        while (lines.next()) {
            try {
                if (!lines.isBlank()) {
                    parser.parse();
                }
            } catch (FormatException e) {
                if (lines.terminated()) {
                    throw e;
                }
                cut = true;
            }
        }
        if (cut || lines.truncated()) {
            warnings.add("the file is cut off at line " + lines.number() + "; the rows before it are used");
        }
        Indices indices = values.build();
        if (indices.isEmpty()) {
            throw new FormatException(lines.name(), "it holds no measured index from 1980 or later");
        }
        return new IndexFile(format, indices, predicted, List.copyOf(warnings));
    }

    /** The current line's blank-separated words, which must number from {@code least} to {@code most}. */
    List<String> words(int least, int most) throws FormatException {
        List<String> words = lines.words(0, lines.length());
        if (words.size() < least || words.size() > most) {
            throw lines.error("expected " + least + " columns, found " + words.size());
        }
        return words;
    }

    int whole(String word, String what) throws FormatException {
        double value = lines.decimal(word, what);
        if (value != (int) value) {
            throw lines.error("expected " + what + ", found " + Lines.quote(word));
        }
        return (int) value;
    }

    /** From the first three words. */
    LocalDate date(List<String> words) throws FormatException {
        return date(whole(words.get(0), "a year"), whole(words.get(1), "a month"), whole(words.get(2), "a day"));
    }

    LocalDate date(String iso) throws FormatException {
        List<String> parts = List.of(iso.split("[-/]", -1));
        if (parts.size() != 3 || parts.get(0).length() != 4) {
            throw lines.error("expected a date as YYYY-MM-DD, found " + Lines.quote(iso)
                    + ". If a spreadsheet rewrote the dates, use the file as it was downloaded");
        }
        return date(parts);
    }

    LocalDate date(int year, int month, int day) throws FormatException {
        try {
            if (year >= 1800 && year <= 2200) {
                return LocalDate.of(year, month, day);
            }
        } catch (DateTimeException e) {
            // Reported below.
        }
        throw lines.error(year + "-" + month + "-" + day + " is not a date");
    }

    /** The word as a number, or NaN where it is empty or the format's fill value. */
    double number(String word, Index index, double fill) throws FormatException {
        double value = word.isEmpty() ? fill : lines.decimal(word, index.title());
        return value == fill ? Double.NaN : value;
    }

    /** Kp is published rounded, as 4.667 or, times ten, as 47; it is kept in exact thirds. */
    void add(Index index, LocalDate day, int part, double value, IndexSource source) throws FormatException {
        if (part < 0 || part >= index.perDay()) {
            throw lines.error("the hour is not from 0 to 23");
        }
        if (!Double.isNaN(value) && !index.isPossible(value)) {
            throw lines.error(index.title() + " cannot be " + value);
        }
        if (!day.isBefore(FIRST_DAY)) {
            values.add(index, day, part, index == Index.KP ? Math.rint(3 * value) / 3 : value, source);
        }
    }

    void skipPrediction() {
        predicted++;
    }
}
