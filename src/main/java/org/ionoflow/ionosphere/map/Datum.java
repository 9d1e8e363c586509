package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ionoflow.tec.PiercePoint;

/**
 * Holds the map to the absolute level of the stations' calibration.
 *
 * <p>The offsets settle where a thin shell fits best. Near the equator that is several TECU too low, since the shell
 * takes the plasmasphere for bias. So only the stations' disagreement stays removed: the slant offset that nearby
 * stations have in common is put back into the map, divided by the slant factor under which they see each node.
 */
final class Datum {
    /** The standard deviation of the Gaussian weight by which stations count as nearby. */
    private static final double NEARBY = Math.toRadians(10);

    /** Sets how fast a station's say falls: to a half at a third of this angle, and to a tenth at two thirds. */
    private static final double VIEW = Math.toRadians(15);

    /** A station or pass is reported where it is off by this many of its sigmas. */
    private static final double LIMIT = 4;

    /** Stations are calibrated by one method, so this share of their variance does not average out. */
    private static final double COMMON_SHARE = 0.75;

    /** Turns the sigma of a slant level into a vertical one. It is the same everywhere: a far node is no surer. */
    private static final double TYPICAL_FACTOR = 4.0 / 3;

    private final Network network;
    private final double[] offsets;
    private final double[] stationOffsets;
    private final double[] distrust;
    private final double[] common;
    private final double[] variances;

    /**
     * What the datum does to one node.
     *
     * @param tec vertical TECU to add
     * @param variance of the node's level
     * @param toVertical one over the slant factor under which the nearest stations see it
     */
    record Lift(double tec, double variance, double toVertical) {}

    /** @param offsets by pass, as a thin shell would have them */
    Datum(Network network, List<Sample> samples, double[] offsets) {
        this.network = network;
        this.offsets = offsets;
        int stations = network.stations().size();
        stationOffsets = new double[stations];
        distrust = new double[stations];
        Arrays.fill(stationOffsets, Double.NaN);
        samples.stream()
                .collect(Collectors.groupingBy(sample -> sample.pass().station()))
                .forEach((station, own) -> {
                    stationOffsets[station] = middleMean(own.stream()
                            .mapToDouble(sample -> offsets[sample.pass().index()])
                            .sorted()
                            .toArray());
                    distrust[station] =
                            own.stream().mapToDouble(Sample::distrust).min().orElse(0) * network.spacing() / 3600;
                });
        common = new double[stations];
        variances = new double[stations];
        int[] order = IntStream.range(0, stations)
                .filter(k -> !Double.isNaN(stationOffsets[k]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> stationOffsets[k]))
                .mapToInt(k -> k)
                .toArray();
        IntStream.range(0, stations).forEach(station -> average(station, order));
    }

    /** The mean without the lowest and the highest tenth. */
    private static double middleMean(double[] sorted) {
        return Arrays.stream(sorted, sorted.length / 10, sorted.length - sorted.length / 10)
                .average()
                .orElse(0);
    }

    /** A weighted mean over the nearby stations, without those that lie far from their median. */
    private void average(int station, int[] byOffset) {
        Place here = network.stations().get(station).place();
        double[] nearness = network.stations().stream()
                .mapToDouble(other -> Math.exp(-here.chordSquared(other.place()) / (2 * NEARBY * NEARBY)))
                .toArray();
        double half = Arrays.stream(byOffset)
                        .mapToDouble(k -> nearness[k] / variance(k))
                        .sum()
                / 2;
        double median = 0;
        for (int k = 0; k < byOffset.length && half > 0; k++) {
            median = stationOffsets[byOffset[k]];
            half -= nearness[byOffset[k]] / variance(byOffset[k]);
        }
        double sum = 0;
        double weight = 0;
        double count = 0;
        for (int k : byOffset) {
            if (!isFar(k, stationOffsets[k] - median)) {
                sum += stationOffsets[k] * nearness[k] / variance(k);
                weight += nearness[k] / variance(k);
                count += nearness[k];
            }
        }
        common[station] = sum / weight;

        variances[station] = (COMMON_SHARE * count + (1 - COMMON_SHARE) * Math.min(1, count)) / weight;
    }

    /** A station whose passes all misfit is no surer of its level than of them. */
    private double variance(int station) {
        return Place.square(network.stations().get(station).sigma()) + distrust[station];
    }

    /** Allows for half a TECU of disagreement that the thin shell itself causes. */
    private boolean isFar(int station, double offset) {
        return Math.abs(offset) > LIMIT * Math.sqrt(variance(station) + 0.25);
    }

    /** Each station has a say that falls as the node sinks toward its horizon. */
    Lift liftAt(Place node) {
        MapOptions options = network.options();
        double ratio = PiercePoint.EARTH_RADIUS / (PiercePoint.EARTH_RADIUS + options.shellHeight());
        double weights = 0;
        double lift = 0;
        double seen = 0;
        double variance = 0;
        for (int station = 0; station < common.length; station++) {
            double chordSquared =
                    node.chordSquared(network.stations().get(station).place());
            double cosine = 1 - chordSquared / 2;
            double elevation = Math.max(0, Math.atan2(cosine - ratio, Math.sqrt(Math.max(0, 1 - cosine * cosine))));
            double toVertical = 1 / options.mapping().slantFactor(elevation, options.shellHeight());
            double weight = Math.pow(1 + chordSquared / Place.square(VIEW), -6);
            weights += weight;
            lift += weight * common[station] * toVertical;
            seen += weight * toVertical;
            variance += weight * variances[station];
        }
        return new Lift(lift / weights, variance / weights / Place.square(TYPICAL_FACTOR), seen / weights);
    }

    List<Outlier> outliers() {
        List<Outlier> outliers = new ArrayList<>();
        for (int station = 0; station < common.length; station++) {
            if (isFar(station, stationOffsets[station] - common[station])) {
                outliers.add(
                        Outlier.of(network, station, Outlier.Reason.LEVEL, stationOffsets[station] - common[station]));
            }
        }
        for (Pass pass : network.passes()) {
            double own = offsets[pass.index()] - stationOffsets[pass.station()];
            if (Math.abs(own) > LIMIT * Math.sqrt(Place.square(pass.sigma()) + variance(pass.station()))) {
                outliers.add(Outlier.of(network, pass, Outlier.Reason.LEVEL, own));
            }
        }
        return outliers;
    }
}
