package org.ionoflow.format.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.ppp.DailyPosition;
import org.ionoflow.ppp.PositionChange;
import org.ionoflow.tec.RayFlag;

/** The day's table of all stations' coordinates. */
public final class CoordinateTable {
    private static final String[] COLUMNS = {
        "station",
        "x_m",
        "y_m",
        "z_m",
        "sigma_east_m",
        "sigma_north_m",
        "sigma_up_m",
        "frame",
        "day",
        "east_change_m",
        "north_change_m",
        "up_change_m",
        "flags"
    };

    /** The columns that this table shares with a station's POS table. */
    private static final int SHARED = 8;

    private CoordinateTable() {}

    /** Leaves the stream open. */
    public static void write(LocalDate day, List<PositionChange> changes, boolean simulated, OutputStream out)
            throws IOException {
        try (CsvWriter csv = new CsvWriter(out, COLUMNS)) {
            for (PositionChange change : changes) {
                DailyPosition position = change.position();
                csv.text(position.station())
                        .number(position.marker().x(), 4)
                        .number(position.marker().y(), 4)
                        .number(position.marker().z(), 4);
                for (double sigma : position.sigmas()) {
                    csv.number(sigma, 4);
                }
                csv.text(position.frame()).text(day.toString());
                for (double metres : change.metres()) {
                    csv.number(metres, 4);
                }
                csv.text(((change.moved() ? "moved " : "") + (simulated ? RayFlag.SIMULATED.word() : "")).strip())
                        .endRow();
            }
        }
    }

    /** Reads this table, or a station's POS table. */
    public static List<DailyPosition> read(Lines lines) throws IOException {
        CsvRows cells = new CsvRows(lines, "position", Arrays.copyOf(COLUMNS, SHARED));
        List<DailyPosition> positions = new ArrayList<>();
        while (cells.next()) {
            positions.add(new DailyPosition(
                    cells.text(0),
                    new Ecef(cells.number(1), cells.number(2), cells.number(3)),
                    new double[] {cells.number(4), cells.number(5), cells.number(6)},
                    cells.text(7)));
        }
        return positions;
    }
}
