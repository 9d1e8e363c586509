package org.ionoflow.format.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.tec.RayFlag;
import org.ionoflow.tec.RayTable;
import org.ionoflow.tec.SignalPair;
import org.ionoflow.tec.StationRays;
import org.ionoflow.tec.Thinning;

/** The TEC table: one row a ray. */
public final class TecTable {
    private static final String[] COLUMNS = {
        "time_gps",
        "station",
        "satellite",
        "signals",
        "arc",
        "elevation_deg",
        "azimuth_deg",
        "ipp_lat_deg",
        "ipp_lon_deg",
        "stec_code_tecu",
        "stec_levelled_tecu",
        "stec_tecu",
        "vtec_tecu",
        "vtec_sigma_tecu",
        "rot_tecu_min",
        "roti_tecu_min",
        "delay_l1_m",
        "flags"
    };

    private static final int FIRST_ANGLE = 5;
    private static final int FIRST_TEC = 9;
    private static final int FLAGS = 17;

    private TecTable() {}

    /** Whether a file's first line is this table's header. */
    public static boolean recognises(String firstLine) {
        return List.of(firstLine.replace("\"", "").strip().split(",", -1)).containsAll(List.of(COLUMNS));
    }

    /** The station of the first row, or "" where there is none. Call it before reading; it does not move the cursor. */
    public static String stationOf(Lines lines) throws IOException {
        CsvRows rows = new CsvRows(Lines.of(lines.name(), String.join("\n", lines.peek(2))), "TEC", "station");
        return rows.next() ? rows.text(0) : "";
    }

    /** Leaves the stream open. */
    public static void write(StationRays station, OutputStream out) throws IOException {
        RayTable rays = station.rays();
        byte[] name = CsvWriter.encode(station.station());
        byte[][] satellites = new byte[Satellite.INDEX_LIMIT][];
        Map<SignalPair, byte[]> pairs = new HashMap<>();
        byte[][] flags = new byte[1 << RayFlag.values().length][];
        try (CsvWriter csv = new CsvWriter(out, COLUMNS)) {
            for (int row = 0; row < rays.size(); row++) {
                int satellite = rays.satellite()[row].index();
                int bits = Byte.toUnsignedInt(rays.flags()[row]);
                satellites[satellite] = satellites[satellite] != null
                        ? satellites[satellite]
                        : CsvWriter.encode(rays.satellite()[row].toString());
                flags[bits] = flags[bits] != null ? flags[bits] : CsvWriter.encode(words(bits));
                csv.time(rays.time()[row])
                        .cell(name)
                        .cell(satellites[satellite])
                        .cell(pairs.computeIfAbsent(rays.signals()[row], pair -> CsvWriter.encode(pair.toString())));
                writeNumbers(rays, row, csv);
                csv.cell(flags[bits]).endRow();
            }
        }
    }

    private static void writeNumbers(RayTable rays, int row, CsvWriter csv) throws IOException {
        csv.integer(rays.arc()[row])
                .number(Math.toDegrees(rays.elevation()[row]), 3)
                .number(Math.toDegrees(rays.azimuth()[row]), 3)
                .number(Math.toDegrees(rays.latitude()[row]), 3)
                .number(Math.toDegrees(rays.longitude()[row]), 3)
                .number(rays.code()[row], 3)
                .number(rays.levelled()[row], 3)
                .number(rays.slant()[row], 3)
                .number(rays.vertical()[row], 3)
                .number(rays.sigma()[row], 2)
                .number(rays.rot()[row], 3)
                .number(rays.roti()[row], 3)
                .number(rays.slant()[row] * SignalPair.L1_METRES_PER_TECU, 3);
    }

    private static String words(int bits) {
        List<String> words = new ArrayList<>();
        for (RayFlag flag : RayFlag.values()) {
            if ((bits & flag.bit()) != 0) {
                words.add(flag.word());
            }
        }
        return String.join("|", words);
    }

    /** Words that a later version may add are passed over. */
    private static byte bits(String words) {
        List<String> given = List.of(words.split("\\|", -1));
        int bits = 0;
        for (RayFlag flag : RayFlag.values()) {
            bits |= given.contains(flag.word()) ? flag.bit() : 0;
        }
        return (byte) bits;
    }

    public static RayTable read(Lines lines) throws IOException {
        return read(lines, 0);
    }

    /** Only the first epoch of every {@code interval} seconds, so that a large network fits in memory. */
    public static RayTable read(Lines lines, double interval) throws IOException {
        CsvRows rows = new CsvRows(lines, "TEC", COLUMNS);
        Thinning thinning = new Thinning(interval);
        Words words = new Words(new HashMap<>(), new HashMap<>(), new HashMap<>());
        RayTable rays = RayTable.ofSize(1024);
        int size = 0;
        double latest = Double.NEGATIVE_INFINITY;
        while (rows.next()) {
            double time = rows.time(0);
            if (time < latest) {
                throw rows.error("is earlier than the row before it. Sort the table by time_gps and satellite");
            }
            latest = time;
            if (thinning.keeps(time)) {
                rays = size < rays.size() ? rays : rays.resized(2 * size);
                rays.time()[size] = time;
                readRow(rows, words, rays, size++);
            }
        }
        return rays.resized(size);
    }

    private record Words(
            Map<ByteBuffer, Satellite> satellites, Map<ByteBuffer, SignalPair> pairs, Map<ByteBuffer, Byte> flags) {}

    private static void readRow(CsvRows rows, Words words, RayTable rays, int row) throws FormatException {
        rays.satellite()[row] = rows.word(2, words.satellites, Satellite::parse);
        rays.signals()[row] = rows.word(3, words.pairs, SignalPair::parse);
        double arc = rows.number(4);
        if (!(arc >= 0 && arc <= Integer.MAX_VALUE && arc == Math.rint(arc))) {
            throw rows.error("the arc should be a whole number");
        }
        rays.arc()[row] = (int) arc;
        rays.elevation()[row] = (float) Math.toRadians(rows.number(FIRST_ANGLE));
        rays.azimuth()[row] = (float) Math.toRadians(rows.number(FIRST_ANGLE + 1));
        rays.latitude()[row] = (float) Math.toRadians(rows.number(FIRST_ANGLE + 2));
        rays.longitude()[row] = (float) Math.toRadians(rows.number(FIRST_ANGLE + 3));
        rays.code()[row] = (float) rows.number(FIRST_TEC);
        rays.levelled()[row] = (float) rows.number(FIRST_TEC + 1);
        rays.slant()[row] = (float) rows.number(FIRST_TEC + 2);
        rays.vertical()[row] = (float) rows.number(FIRST_TEC + 3);
        rays.sigma()[row] = (float) rows.number(FIRST_TEC + 4);
        rays.rot()[row] = (float) rows.number(FIRST_TEC + 5);
        rays.roti()[row] = (float) rows.number(FIRST_TEC + 6);
        rays.flags()[row] = rows.word(FLAGS, words.flags, TecTable::bits);
    }
}
