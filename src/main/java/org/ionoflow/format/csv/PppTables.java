package org.ionoflow.format.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.LocalFrame;
import org.ionoflow.ppp.PppSolution;
import org.ionoflow.tec.RayFlag;

/** The POS and ZTD tables: a station's position and troposphere by PPP. Each writer leaves the stream open. */
public final class PppTables {
    private static final List<Ecef> AXES = List.of(new Ecef(1, 0, 0), new Ecef(0, 1, 0), new Ecef(0, 0, 1));

    private PppTables() {}

    public static void writePosition(String station, PppSolution solution, boolean simulated, OutputStream out)
            throws IOException {
        try (CsvWriter csv = new CsvWriter(
                out,
                "station",
                "x_m",
                "y_m",
                "z_m",
                "sigma_x_m",
                "sigma_y_m",
                "sigma_z_m",
                "latitude_deg",
                "longitude_deg",
                "height_m",
                "sigma_east_m",
                "sigma_north_m",
                "sigma_up_m",
                "frame",
                "start_gps",
                "end_gps",
                "systems",
                "phases",
                "outliers",
                "residual_m",
                "ambiguities",
                "fixed_ambiguities",
                "fixed_percent",
                "antenna_model",
                "products",
                "flags")) {
            Ecef marker = solution.marker();
            Geodetic site = marker.toGeodetic();
            LocalFrame frame = LocalFrame.at(site);
            csv.text(station).number(marker.x(), 4).number(marker.y(), 4).number(marker.z(), 4);
            for (Ecef axis : AXES) {
                csv.number(solution.sigma(axis), 4);
            }
            csv.number(site.latitudeDegrees(), 9)
                    .number(site.longitudeDegrees(), 9)
                    .number(site.height(), 4);
            for (Ecef axis : List.of(frame.east(), frame.north(), frame.up())) {
                csv.number(solution.sigma(axis), 4);
            }
            csv.text(solution.frame())
                    .time(solution.first())
                    .time(solution.last())
                    .text(solution.systems())
                    .integer(solution.phases())
                    .integer(solution.outliers())
                    .number(solution.noise(), 4)
                    .integer(solution.ambiguities())
                    .integer(solution.fixedAmbiguities())
                    .number(100 * solution.fixedShare(), 1)
                    .text(solution.antennaModel())
                    .text(String.join(" + ", solution.products()))
                    .text(flags(simulated))
                    .endRow();
        }
    }

    public static void writeDelays(String station, PppSolution solution, boolean simulated, OutputStream out)
            throws IOException {
        try (CsvWriter csv = new CsvWriter(
                out,
                "station",
                "time_gps",
                "ztd_m",
                "ztd_sigma_m",
                "standard_hydrostatic_m",
                "gradient_north_m",
                "gradient_east_m",
                "flags")) {
            for (PppSolution.ZenithDelay delay : solution.delays()) {
                csv.text(station)
                        .time(delay.time())
                        .number(delay.total(), 4)
                        .number(delay.sigma(), 4)
                        .number(delay.hydrostatic(), 4)
                        .number(delay.northGradient(), 5)
                        .number(delay.eastGradient(), 5)
                        .text(flags(simulated))
                        .endRow();
            }
        }
    }

    private static String flags(boolean simulated) {
        return simulated ? RayFlag.SIMULATED.word() : "";
    }
}
