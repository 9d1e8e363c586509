package org.ionoflow.format.grid;

import java.io.IOException;
import java.io.OutputStream;
import org.ionoflow.format.csv.CsvWriter;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;

/** A map as CSV, by time, then from south to north and west to east. A missing value is an empty cell. */
public final class GridTable {
    private GridTable() {}

    /** Leaves the stream open. */
    public static void write(TecMap map, OutputStream out) throws IOException {
        float[][] rms = map.rms();
        try (CsvWriter csv = new CsvWriter(out, "time_utc", "lat_deg", "lon_deg", "vtec_tecu", "vtec_sigma_tecu")) {
            for (int epoch = 0; epoch < map.epochs(); epoch++) {
                for (int cell = 0; cell < map.grid().cells(); cell++) {
                    node(csv.time(map.epochsUtc()[epoch]), map.grid(), cell)
                            .number(map.tec()[epoch][cell], 2)
                            .number(rms == null ? Double.NaN : rms[epoch][cell], 2)
                            .endRow();
                }
            }
        }
    }

    /** Writes a node's latitude, and its longitude from -180 to 180. */
    public static CsvWriter node(CsvWriter csv, Grid grid, int cell) throws IOException {
        double longitude = grid.longitude(cell % grid.columns());
        return csv.number(grid.latitude(cell / grid.columns()), 2)
                .number(longitude == 180 ? longitude : Geodetic.wrapDegrees(longitude), 2);
    }
}
