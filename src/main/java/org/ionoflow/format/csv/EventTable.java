package org.ionoflow.format.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.tec.Irregularity;
import org.ionoflow.tec.PiercePoint;

/** The EVENTS table: depletions and irregular periods. */
public final class EventTable {
    private static final String[] COLUMNS = {
        "station",
        "kind",
        "satellite",
        "start_gps",
        "end_gps",
        "ipp_lat_deg",
        "ipp_lon_deg",
        "depth_tecu",
        "peak_roti_tecu_min"
    };

    private EventTable() {}

    public static List<Irregularity> read(Lines lines) throws IOException {
        CsvRows rows = new CsvRows(lines, "EVENTS", COLUMNS);
        List<Irregularity> events = new ArrayList<>();
        while (rows.next()) {
            try {
                events.add(new Irregularity(
                        Irregularity.Kind.valueOf(rows.text(1).toUpperCase(Locale.ROOT)),
                        Satellite.parse(rows.text(2)),
                        rows.time(3),
                        rows.time(4),
                        new PiercePoint(Math.toRadians(rows.number(5)), Math.toRadians(rows.number(6))),
                        rows.number(7),
                        rows.number(8)));
            } catch (IllegalArgumentException e) {
                throw rows.error("expected a kind of event and a satellite, found "
                        + Lines.quote(rows.text(1) + "," + rows.text(2)));
            }
        }
        return events;
    }

    /** Whether a TEC table has any ROTI. Sparse data give none, and then an empty EVENTS table means nothing. */
    public static boolean couldFindEvents(Lines tecTable) throws IOException {
        CsvRows rows = new CsvRows(tecTable, "TEC", "roti_tecu_min");
        while (rows.next()) {
            if (!Double.isNaN(rows.number(0))) {
                return true;
            }
        }
        return false;
    }

    /** Leaves the stream open. */
    public static void write(String station, List<Irregularity> events, OutputStream out) throws IOException {
        try (CsvWriter csv = new CsvWriter(out, COLUMNS)) {
            for (Irregularity event : events) {
                csv.text(station)
                        .text(event.kind().name().toLowerCase(Locale.ROOT))
                        .text(event.satellite().toString())
                        .time(event.start())
                        .time(event.end())
                        .number(Math.toDegrees(event.place().latitude()), 3)
                        .number(Math.toDegrees(event.place().longitude()), 3)
                        .number(event.depth(), 2)
                        .number(event.peakRoti(), 3)
                        .endRow();
            }
        }
    }
}
