package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.score.ErrorTally;
import org.ionoflow.tec.RayTable;

/** Gathers the ROTI of a network's rays, and averages it at the nearest nodes and epochs of a map. */
public final class RotiGrid {
    /** Below this, multipath passes for irregularities. */
    private static final double LOWEST_ELEVATION = Math.toRadians(20);

    private final List<Points> stations = new ArrayList<>();

    /** Seconds after the first, degrees, and TECU a minute. */
    private record Points(double firstUtc, float[] seconds, float[] latitude, float[] longitude, float[] roti) {}

    /** The rays that fell to one node and epoch; ROTI in TECU a minute. */
    public record Node(int epoch, int cell, int rays, double mean, double most) {}

    /** ROTI spans five minutes, so epochs two minutes apart lose nothing. */
    private static int[] thinned(RayTable rays) {
        IntStream.Builder rows = IntStream.builder();
        double kept = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < rays.size(); row++) {
            kept = rays.time()[row] - kept > 119 ? rays.time()[row] : kept;
            if (rays.time()[row] == kept
                    && rays.elevation()[row] >= LOWEST_ELEVATION
                    && Float.isFinite(rays.roti()[row])) {
                rows.add(row);
            }
        }
        return rows.build().toArray();
    }

    public void add(RayTable rays) {
        int[] rows = thinned(rays);
        if (rows.length == 0) {
            return;
        }
        int size = rows.length;
        Points points = new Points(
                GpsTime.toUtc(rays.time()[0]), new float[size], new float[size], new float[size], new float[size]);
        for (int k = 0; k < size; k++) {
            points.seconds()[k] = (float) (rays.time()[rows[k]] - rays.time()[0]);
            points.latitude()[k] = (float) Math.toDegrees(rays.latitude()[rows[k]]);
            points.longitude()[k] = (float) Math.toDegrees(rays.longitude()[rows[k]]);
            points.roti()[k] = rays.roti()[rows[k]];
        }
        stations.add(points);
    }

    /** The nodes' mean ROTI in place of a map's TEC; NaN where no ray fell. */
    public static TecMap means(List<Node> nodes, TecMap map) {
        float[][] roti = new float[map.epochs()][map.grid().cells()];
        Arrays.stream(roti).forEach(sheet -> Arrays.fill(sheet, Float.NaN));
        nodes.forEach(node -> roti[node.epoch()][node.cell()] = (float) node.mean());
        return new TecMap(map.grid(), map.epochsUtc(), roti, map.shellHeight());
    }

    /** The nodes that have rays, by epoch and cell, of a map with two or more evenly spaced epochs. */
    public List<Node> on(TecMap map) {
        double interval = map.epochsUtc()[1] - map.firstUtc();
        ErrorTally[][] tallies = new ErrorTally[map.epochs()][map.grid().cells()];
        for (Points points : stations) {
            for (int k = 0; k < points.roti().length; k++) {
                int epoch = (int) Math.round((points.firstUtc() + points.seconds()[k] - map.firstUtc()) / interval);
                int cell = map.grid().nearestCell(points.latitude()[k], points.longitude()[k]);
                if (cell >= 0 && epoch >= 0 && epoch < tallies.length) {
                    tallies[epoch][cell] = Objects.requireNonNullElseGet(tallies[epoch][cell], ErrorTally::new);
                    tallies[epoch][cell].add(points.roti()[k]);
                }
            }
        }
        List<Node> nodes = new ArrayList<>();
        for (int epoch = 0; epoch < tallies.length; epoch++) {
            for (int cell = 0; cell < tallies[epoch].length; cell++) {
                ErrorTally tally = tallies[epoch][cell];
                if (tally != null) {
                    nodes.add(new Node(epoch, cell, (int) tally.count(), tally.mean(), tally.most()));
                }
            }
        }
        return nodes;
    }
}
