package org.ionoflow.format.grid;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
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
        return RotiGrid.means(nodes(lines, map), map);
    }

    /** The rows, by the epochs and cells of that map. */
    public static List<RotiGrid.Node> nodes(Lines lines, TecMap map) throws IOException {
        Map<String, Integer> epochs = new HashMap<>();
        for (int epoch = 0; epoch < map.epochs(); epoch++) {
            epochs.put(GpsTime.iso(map.epochsUtc()[epoch]), epoch);
        }
        if (!lines.next() || !lines.text().strip().equals(String.join(",", COLUMNS))) {
            throw lines.error("this is not the header of a ROTI table");
        }
        List<RotiGrid.Node> nodes = new ArrayList<>();
        while (lines.next()) {
            String[] cells = lines.text().split(",", -1);
            Integer epoch = cells.length == COLUMNS.length ? epochs.get(cells[0]) : null;
            try {
                int cell = epoch == null
                        ? -1
                        : map.grid().nearestCell(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]));
                if (epoch == null || cell < 0) {
                    throw lines.error("this row is not a node of the day's map. Build the day again");
                }
                nodes.add(new RotiGrid.Node(
                        epoch,
                        cell,
                        Integer.parseInt(cells[5].strip()),
                        Double.parseDouble(cells[3]),
                        Double.parseDouble(cells[4])));
            } catch (NumberFormatException e) {
                throw lines.error("a cell is not a number. Build the day again");
            }
        }
        return nodes;
    }
}
