package org.ionoflow.ionosphere.map;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.tec.PiercePoint;
import org.ionoflow.tec.RayTable;
import org.ionoflow.tec.StationRays;

/**
 * The rays of a day's stations, thinned as each is added so that hundreds fit in memory. Add stations in a fixed
 * order, such as by name, to get the same map every time.
 */
public final class Network {
    /** Samples lie 5 to 30 minutes apart along an arc: the more stations, the further. */
    private static final double CLOSEST_SAMPLES = 300;

    private static final double FURTHEST_SAMPLES = 1800;
    private static final double SECONDS_PER_STATION = 60;

    /** What levelling leaves in a long arc, slant TECU. */
    private static final double LEAST_PASS_SIGMA = 1;

    private static final double QUIET_ROTI = 0.03;
    private static final double GOLDEN_SECTION = 0.6180339887498949;

    private final double startUtc;
    private final MapOptions options;
    private final double spacing;
    private final List<Station> stations = new ArrayList<>();
    private final List<Pass> passes = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private double firstUtc = Double.POSITIVE_INFINITY;
    private double lastUtc = Double.NEGATIVE_INFINITY;

    /** @param sigma of the level that all its rays share, slant TECU */
    record Station(String name, Geodetic site, Place place, double sigma) {}

    /** @param expectedStations how many will be added, which sets how much each is thinned */
    public Network(LocalDate day, MapOptions options, int expectedStations) {
        this.startUtc = GpsTime.startOf(day);
        this.options = options;
        this.spacing = Math.max(CLOSEST_SAMPLES, Math.min(FURTHEST_SAMPLES, SECONDS_PER_STATION * expectedStations));
    }

    public void add(StationRays station) {
        RayTable rays = station.rays();
        Map<Integer, List<Integer>> rowsByArc = thin(rays);
        if (rowsByArc.isEmpty()) {
            return;
        }
        double[] sigmas = rowsByArc.values().stream()
                .mapToDouble(rows -> levelSigma(rays, rows))
                .toArray();
        double shared = Arrays.stream(sigmas).sorted().toArray()[sigmas.length / 4];
        HourlyMeans hourly = new HourlyMeans(rays);
        int count = 0;
        for (Map.Entry<Integer, List<Integer>> arc : rowsByArc.entrySet()) {
            double own = Math.sqrt(
                    Math.max(Place.square(LEAST_PASS_SIGMA), Place.square(sigmas[count++]) - shared * shared));
            Pass pass = new Pass(
                    passes.size(),
                    stations.size(),
                    rays.satellite()[arc.getValue().get(0)],
                    arc.getKey(),
                    own);
            passes.add(pass);
            arc.getValue().forEach(row -> samples.add(sample(station, row, pass, hourly)));
        }
        Geodetic site = station.site();
        stations.add(new Station(station.station(), site, Place.of(site.latitude(), site.longitude(), 0), shared));
        firstUtc = Math.min(firstUtc, GpsTime.toUtc(rays.time()[0]));
        lastUtc = Math.max(lastUtc, GpsTime.toUtc(rays.time()[rays.size() - 1]));
    }

    /** Each arc has its own phase in the sampling, so that the network as a whole leaves no minute out. */
    private Map<Integer, List<Integer>> thin(RayTable rays) {
        Map<Integer, List<Integer>> rowsByArc = new TreeMap<>();
        Map<Integer, double[]> dueByArc = new HashMap<>();
        for (int row = 0; row < rays.size(); row++) {
            double time = rays.time()[row];
            double[] due = dueByArc.get(rays.arc()[row]);
            if (due == null) {
                due = new double[] {time + spacing * ((passes.size() + dueByArc.size()) * GOLDEN_SECTION % 1)};
                dueByArc.put(rays.arc()[row], due);
            }
            if (time >= due[0] && Float.isFinite(rays.slant()[row])) {
                rowsByArc
                        .computeIfAbsent(rays.arc()[row], arc -> new ArrayList<>())
                        .add(row);
                due[0] += spacing * (1 + Math.floor((time - due[0]) / spacing));
            }
        }
        return rowsByArc;
    }

    /** The least slant sigma along an arc, where the mapping function adds least to it. */
    private double levelSigma(RayTable rays, List<Integer> rows) {
        return rows.stream()
                .mapToDouble(row -> rays.sigma()[row] * factor(rays, row))
                .filter(sigma -> sigma > 0)
                .min()
                .orElse(LEAST_PASS_SIGMA);
    }

    private double factor(RayTable rays, int row) {
        return options.mapping().slantFactor(rays.elevation()[row], options.shellHeight());
    }

    private Sample sample(StationRays station, int row, Pass pass, HourlyMeans hourly) {
        RayTable rays = station.rays();
        PiercePoint point =
                PiercePoint.of(station.site(), rays.azimuth()[row], rays.elevation()[row], options.shellHeight());
        Place place =
                Place.of(point.latitude(), point.longitude(), (GpsTime.toUtc(rays.time()[row]) - startUtc) / 3600);
        double slant = rays.slant()[row];
        double roti = Float.isFinite(rays.roti()[row]) ? rays.roti()[row] : QUIET_ROTI;
        return new Sample(
                place,
                pass,
                rays.elevation()[row],
                factor(rays, row),
                slant,
                factor(rays, row) * hourly.at(rays.time()[row]),
                roti,
                0);
    }

    /** Whether no station has given a sample. */
    public boolean isEmpty() {
        return samples.isEmpty();
    }

    MapOptions options() {
        return options;
    }

    double startUtc() {
        return startUtc;
    }

    double firstUtc() {
        return firstUtc;
    }

    double lastUtc() {
        return lastUtc;
    }

    /** Seconds between the samples of a pass. */
    double spacing() {
        return spacing;
    }

    List<Station> stations() {
        return stations;
    }

    List<Pass> passes() {
        return passes;
    }

    List<Sample> samples() {
        return samples;
    }
}
