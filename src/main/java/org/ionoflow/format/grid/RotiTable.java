package org.ionoflow.format.grid;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ionoflow.format.csv.CsvWriter;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.map.RotiGrid;

/** ROTI on a map's grid as CSV, with a row for each node and epoch that rays fell to. */
public final class RotiTable {
    private static final String[] COLUMNS = {
        "time_utc", "lat_deg", "lon_deg", "roti_tecu_min", "roti_max_tecu_min", "rays"
    };

    private RotiTable() {}

    /** Leaves the stream open. */
    public static void write(TecMap map, List<RotiGrid.Node> nodes, OutputStream out) throws IOException {
        try (CsvWriter csv = new CsvWriter(out, COLUMNS)) {
            for (RotiGrid.Node node : nodes) {
                GridTable.node(csv.time(map.epochsUtc()[node.epoch()]), map.grid(), node.cell())
                        .number(node.mean(), 3)
                        .number(node.most(), 3)
                        .integer(node.rays())
                        .endRow();
            }
        }
    }

    /** The mean ROTI in place of TEC, on the grid and epochs of the map that the table was written for. */
    public static TecMap read(Lines lines, TecMap map) throws IOException {
        float[][] roti = new float[map.epochs()][map.grid().cells()];
        Arrays.stream(roti).forEach(sheet -> Arrays.fill(sheet, Float.NaN));
        Map<String, float[]> sheets = new HashMap<>();
        for (int epoch = 0; epoch < roti.length; epoch++) {
            sheets.put(GpsTime.iso(map.epochsUtc()[epoch]), roti[epoch]);
        }
        if (!lines.next() || !lines.text().strip().equals(String.join(",", COLUMNS))) {
            throw lines.error("this is not the header of a ROTI table");
        }
        while (lines.next()) {
            String[] cells = lines.text().split(",", -1);
            float[] sheet = cells.length == COLUMNS.length ? sheets.get(cells[0]) : null;
            try {
                int cell = sheet == null
                        ? -1
                        : map.grid().nearestCell(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]));
                if (sheet == null || cell < 0) {
                    throw lines.error("this row is not a node of the day's map. Build the day again");
                }
                sheet[cell] = Float.parseFloat(cells[3]);
            } catch (NumberFormatException e) {
                throw lines.error("a cell is not a number. Build the day again");
            }
        }
        return new TecMap(map.grid(), map.epochsUtc(), roti, map.shellHeight());
    }
}
