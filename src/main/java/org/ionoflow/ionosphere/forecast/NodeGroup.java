package org.ionoflow.ionosphere.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ionoflow.numeric.Median;

/** Nodes that represent a region or the globe, with their mean departure from the baseline. */
final class NodeGroup {
    private final List<NodeSeries> nodes = new ArrayList<>();
    private final double[] hourWeights;
    private final double[] departures;
    private final double[] totals;

    /** A node's VTEC at each hour, by degrees. */
    interface Source {
        double[] series(double latitude, double longitude);
    }

    /** @param points latitude and longitude in degrees */
    NodeGroup(int hours, Source source, List<double[]> points) {
        hourWeights = new double[hours];
        departures = new double[hours];
        totals = new double[hours];
        Arrays.fill(hourWeights, 1);
        for (double[] point : points) {
            nodes.add(new NodeSeries(point[0], point[1], source.series(point[0], point[1]), hourWeights));
        }
        downweightOddHours();
        nodes.replaceAll(node -> new NodeSeries(node.latitude, node.longitude, node.tec, hourWeights));
        for (NodeSeries node : nodes) {
            double area = Math.cos(Math.toRadians(node.latitude));
            for (int hour = 0; hour < totals.length; hour++) {
                double departure = node.departure(hour);
                // An hour without a baseline counts as no departure, which damps a short record.
                departures[hour] += Double.isNaN(departure) ? 0 : area * departure;
                totals[hour] += Double.isNaN(node.tec[hour])
                        ? 0
                        : area * (Double.isNaN(departure) ? node.tec[hour] : node.baseline[hour]);
            }
        }
    }

    /** An hour that departs more than the median hour loses weight in proportion, so a storm has less effect. */
    private void downweightOddHours() {
        double[] sizes = new double[hourWeights.length];
        for (int hour = 0; hour < sizes.length; hour++) {
            double squares = 0;
            int count = 0;
            for (NodeSeries node : nodes) {
                double departure = node.departure(hour) / (Math.abs(node.baseline[hour]) + 10);
                if (!Double.isNaN(departure)) {
                    squares += departure * departure;
                    count++;
                }
            }
            sizes[hour] = Math.sqrt(squares / count);
        }
        double typical = Median.of(sizes);
        Arrays.setAll(hourWeights, hour -> typical > 0 && sizes[hour] > typical ? typical / sizes[hour] : 1);
    }

    List<NodeSeries> nodes() {
        return nodes;
    }

    double[] hourWeights() {
        return hourWeights;
    }

    /** The fraction by which TEC lay above the baseline in the hours that end with this one. */
    double relativeDeparture(int hour, int hours) {
        double departure = 0;
        double total = 0;
        for (int past = Math.max(0, hour - hours + 1); past <= hour; past++) {
            departure += departures[past];
            total += totals[past];
        }
        return total > 0 ? departure / total : 0;
    }
}
