package org.ionoflow.format.indices;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.IndexSource;

/** CelesTrak's space weather table as CSV. It ends with years of predictions, which look like measurements. */
final class CelestrakReader {
    private static final int HEADING_WITHIN_LINES = 10;

    private final Lines lines;
    private final IndexRows rows;
    private List<String> heading = List.of();

    private CelestrakReader(Lines lines) {
        this.lines = lines;
        rows = new IndexRows(lines);
    }

    /** A spreadsheet may have put a title above the heading. */
    static boolean recognises(List<String> start) {
        return start.stream()
                .limit(HEADING_WITHIN_LINES)
                .anyMatch(line -> cells(line).containsAll(List.of("DATE", "BSRN", "KP1", "F10.7_OBS")));
    }

    static IndexFile read(Lines lines) throws IOException {
        CelestrakReader reader = new CelestrakReader(lines);
        return reader.rows.read("CelesTrak", reader::row);
    }

    /** No cell holds a separator. A spreadsheet may have added quotes, or changed to tabs or semicolons and decimal commas. */
    private static List<String> cells(String line) {
        return Arrays.stream(line.toUpperCase(Locale.ROOT)
                        .split(line.contains("\t") ? "\t" : line.contains(";") ? ";" : ",", -1))
                .map(cell -> cell.replace("\"", "").replace(',', '.').strip())
                .toList();
    }

    private void row() throws FormatException {
        List<String> cells = cells(lines.text());
        if (cells.containsAll(List.of("DATE", "BSRN"))) {
            heading = cells;
            return;
        }
        if (heading.isEmpty() || cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        if (cells.size() != heading.size()) {
            throw lines.error("expected " + heading.size() + " columns, found " + cells.size());
        }
        LocalDate day = rows.date(cell(cells, "DATE"));
        String type = cell(cells, "F10.7_DATA_TYPE");
        switch (type) {
            case "PRD", "PRM" -> rows.skipPrediction();
            case "OBS", "INT" -> {
                for (int part = 0; part < 8; part++) {
                    add(Index.KP, day, part, cell(cells, "KP" + (part + 1)), 10);
                    add(Index.AP, day, part, cell(cells, "AP" + (part + 1)), 1);
                }
                // INT marks a flux that was interpolated over a day without a measurement.
                add(Index.F107, day, 0, type.equals("OBS") ? cell(cells, "F10.7_OBS") : "", 1);
            }
            default -> throw lines.error("expected OBS, INT, PRD or PRM, found " + Lines.quote(type));
        }
    }

    private void add(Index index, LocalDate day, int part, String cell, int scale) throws FormatException {
        rows.add(index, day, part, rows.number(cell, index, -1) / scale, IndexSource.CELESTRAK);
    }

    private String cell(List<String> cells, String column) throws FormatException {
        int at = heading.indexOf(column);
        if (at < 0) {
            throw lines.error("the table has no column " + column);
        }
        return cells.get(at);
    }
}
