package org.ionoflow.ionosphere.map;

import java.util.Arrays;
import java.util.List;

/** A tile's variance, interpolated from points about four degrees apart, since each costs as much as a hundred means. */
final class VarianceLattice {
    private static final double SPACING = Math.toRadians(4);

    private final LocalModel model;
    private final Coverage coverage;
    private final int[] origins = new int[3];
    private final int[] counts = new int[3];
    private final double[] strides = new double[3];
    private final double[] known;

    VarianceLattice(LocalModel model, Tile tile, Coverage coverage) {
        this.model = model;
        this.coverage = coverage;
        double[] lengths = tile.lengths(coverage);
        List<Tile.Span> spans = List.of(tile.rows(), tile.columns(), tile.epochs());
        for (int axis = 0; axis < 3; axis++) {
            int steps = Math.max(1, spans.get(axis).size() - 1);
            origins[axis] = spans.get(axis).from();
            counts[axis] = 1 + Math.max(1, Math.min(steps, (int) Math.round(lengths[axis] / SPACING)));
            strides[axis] = steps / (counts[axis] - 1.0);
        }
        known = new double[counts[0] * counts[1] * counts[2]];
        Arrays.fill(known, Double.NaN);
    }

    double at(int row, int column, int epoch) {
        double[] position = {
            (row - origins[0]) / strides[0], (column - origins[1]) / strides[1], (epoch - origins[2]) / strides[2]
        };
        int[] corner = new int[3];
        double sum = 0;
        for (int bits = 0; bits < 8; bits++) {
            double weight = 1;
            for (int axis = 0; axis < 3; axis++) {
                corner[axis] = Math.min(counts[axis] - 2, (int) position[axis]) + ((bits >> axis) & 1);
                weight *= 1 - Math.abs(position[axis] - corner[axis]);
            }
            sum += weight > 0 ? weight * atCorner(corner) : 0;
        }
        return sum;
    }

    private double atCorner(int[] corner) {
        int index = (corner[0] * counts[1] + corner[1]) * counts[2] + corner[2];
        if (Double.isNaN(known[index])) {
            known[index] = model.variance(coverage.placeAt(
                    origins[0] + corner[0] * strides[0],
                    origins[1] + corner[1] * strides[1],
                    origins[2] + corner[2] * strides[2]));
        }
        return known[index];
    }
}
