package org.ionoflow.format.indices;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.IndexSource;

/** GFZ's Kp_ap_Ap_SN_F107 files, with a row a day, and its Kp_ap files, with a row every three hours. */
final class GfzReader {
    /** The column heading. GFZ's Hp30 and Hp60 files have the same layout, and another heading. */
    private static final Pattern HEADING = Pattern.compile("#\\s*Y+ MM DD .*\\sKp1?\\s.*");

    private static final int DAILY_COLUMNS = 28;
    private static final int THREE_HOURLY_COLUMNS = 10;
    private static final double FILL = -1;

    private GfzReader() {}

    static boolean recognises(List<String> start) {
        return start.get(0).startsWith("#")
                && start.stream().anyMatch(line -> HEADING.matcher(line).matches());
    }

    static IndexFile read(Lines lines) throws IOException {
        IndexRows rows = new IndexRows(lines);
        boolean[] daily = {true};
        return rows.read("GFZ", () -> {
            if (HEADING.matcher(lines.text()).matches()) {
                daily[0] = lines.text().contains("Kp1");
            } else if (!lines.startsWith("#")) {
                int columns = daily[0] ? DAILY_COLUMNS : THREE_HOURLY_COLUMNS;
                row(rows, rows.words(columns, columns), lines);
            }
        });
    }

    private static void row(IndexRows rows, List<String> words, Lines lines) throws FormatException {
        LocalDate day = rows.date(words);
        IndexSource source =
                rows.whole(words.get(words.size() - 1), "the flag D") > 0 ? IndexSource.GFZ : IndexSource.GFZ_NOWCAST;
        if (words.size() == THREE_HOURLY_COLUMNS) {
            int part = (int) Math.floor(lines.decimal(words.get(3), "an hour") / 3);
            rows.add(Index.KP, day, part, rows.number(words.get(7), Index.KP, FILL), source);
            rows.add(Index.AP, day, part, rows.number(words.get(8), Index.AP, FILL), source);
            return;
        }
        for (int part = 0; part < 8; part++) {
            rows.add(Index.KP, day, part, rows.number(words.get(7 + part), Index.KP, FILL), source);
            rows.add(Index.AP, day, part, rows.number(words.get(15 + part), Index.AP, FILL), source);
        }
        // The flag D is about Kp and the sunspot number only.
        rows.add(Index.F107, day, 0, rows.number(words.get(25), Index.F107, FILL), IndexSource.GFZ);
    }
}
