package org.ionoflow.format.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ionoflow.format.text.Lines;
import org.ionoflow.ionosphere.calibration.AppliedBias;
import org.ionoflow.ionosphere.calibration.ArcRow;
import org.ionoflow.tec.LevelSource;

/** The ARCS table: why each arc began, how well it is levelled, and which biases were applied to it. */
public final class ArcTable {
    private ArcTable() {}

    /** The numbers of the arcs that are levelled by fixed ambiguities. */
    public static Set<Integer> readFixed(Lines lines) throws IOException {
        CsvRows cells = new CsvRows(lines, "ARCS", "arc", "levelled_by");
        Set<Integer> fixed = new HashSet<>();
        while (cells.next()) {
            if (cells.text(1).equals(LevelSource.FIXED.word())) {
                fixed.add((int) cells.number(0));
            }
        }
        return fixed;
    }

    /** Leaves the stream open. */
    public static void write(String station, List<ArcRow> arcs, OutputStream out) throws IOException {
        try (CsvWriter csv = new CsvWriter(
                out,
                "station",
                "arc",
                "satellite",
                "signals",
                "start_gps",
                "end_gps",
                "rays",
                "start_cause",
                "repaired_slips",
                "peak_elevation_deg",
                "levelling_sigma_tecu",
                "satellite_bias_ns",
                "satellite_bias_sigma_ns",
                "satellite_bias_source",
                "receiver_bias_ns",
                "receiver_bias_sigma_ns",
                "receiver_bias_source",
                "tecu_per_ns",
                "adjustment_tecu",
                "stec_sigma_tecu",
                "levelled_by")) {
            for (ArcRow arc : arcs) {
                csv.text(station)
                        .integer(arc.arc())
                        .text(arc.satellite().toString())
                        .text(arc.signals().toString())
                        .time(arc.start())
                        .time(arc.end())
                        .integer(arc.rays())
                        .text(arc.cause().word())
                        .integer(arc.repairedSlips())
                        .number(Math.toDegrees(arc.peakElevation()), 1)
                        .number(arc.levellingSigma(), 2);
                for (AppliedBias bias : List.of(arc.satelliteBias(), arc.receiverBias())) {
                    csv.number(bias.nanoseconds(), 4)
                            .number(bias.sigmaNanoseconds(), 3)
                            .text(bias.source());
                }
                csv.number(arc.tecuPerNanosecond(), 5)
                        .number(arc.adjustment(), 3)
                        .number(arc.sigma(), 2)
                        .text(arc.levelSource().word())
                        .endRow();
            }
        }
    }
}
