package org.ionoflow.ionosphere.map;

import org.ionoflow.tec.RayTable;

/** A station's mean vertical TEC, weighted over the hour either side of each whole hour since its first ray. */
final class HourlyMeans {
    private final double start;
    private final double[] sums;
    private final double[] weights;

    HourlyMeans(RayTable rays) {
        start = rays.time()[0];
        sums = new double[2 + (int) position(rays.time()[rays.size() - 1])];
        weights = new double[sums.length];
        for (int row = 0; row < rays.size(); row++) {
            double position = position(rays.time()[row]);
            for (int hour = (int) position; hour <= position + 1 && Float.isFinite(rays.vertical()[row]); hour++) {
                double weight = 1 - Math.abs(position - hour);
                sums[hour] += weight * rays.vertical()[row];
                weights[hour] += weight;
            }
        }
    }

    private double position(double time) {
        return (time - start) / 3600;
    }

    /** TECU, never negative, at the GPS time of one of the rays. */
    double at(double time) {
        double late = position(time) % 1;
        int hour = (int) position(time);
        double weight = (1 - late) * weights[hour] + late * weights[hour + 1];
        return weight > 0 ? Math.max(0, ((1 - late) * sums[hour] + late * sums[hour + 1]) / weight) : 0;
    }
}
