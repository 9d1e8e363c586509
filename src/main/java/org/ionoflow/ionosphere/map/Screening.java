package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ionoflow.gnss.Median;

/** Finds the passes and stations whose shape disagrees with what the other rays predict, and trusts them less. */
final class Screening {
    /** The RMS misfit, in sigmas, above which a pass is suspect. */
    private static final double LIMIT = 4;

    private static final int NEIGHBOURS = 24;
    private static final int SAMPLES_PER_PASS = 6;

    /** A station is distrusted where its median pass is suspect, or misfits this many times more than nearby ones'. */
    private static final double STATION_RATIO = 2.5;

    private static final double NEARBY = Math.toRadians(8);

    private final Network network;
    private final double[] misfits;
    private final double[] stationMisfits;

    /** The RMS of a pass's errors about their mean, in sigmas and in TECU. */
    private record Misfit(double sigmas, double tecu) {}

    /** For samples whose offsets have been removed. */
    Screening(Network network, Pyramid pyramid, Covariance covariance) {
        this.network = network;
        this.misfits = new double[network.passes().size()];
        this.stationMisfits = new double[network.stations().size()];
        List<List<Integer>> members = members(pyramid);
        List<Integer> tested = IntStream.range(0, misfits.length)
                .filter(pass -> members.get(pass).size() >= 3)
                .boxed()
                .toList();
        List<Integer> suspects = tested;
        Map<Integer, Misfit> latest = new HashMap<>();
        // A bad pass makes its neighbours look bad. They are cleared once it has lost its weight.
        for (int round = 0; round < 3; round++) {
            Pyramid weighted = applyTo(pyramid);
            List<Misfit> found = suspects.parallelStream()
                    .map(pass -> measure(weighted, members.get(pass), covariance))
                    .toList();
            for (int k = 0; k < found.size(); k++) {
                latest.put(suspects.get(k), found.get(k));
                misfits[suspects.get(k)] =
                        found.get(k).sigmas() > LIMIT ? found.get(k).tecu() : 0;
            }
            suspects = suspects.stream().filter(pass -> misfits[pass] > 0).toList();
        }
        judgeStations(tested.stream()
                .collect(Collectors.groupingBy(
                        pass -> network.passes().get(pass).station(),
                        Collectors.mapping(latest::get, Collectors.toList()))));
    }

    private List<List<Integer>> members(Pyramid pyramid) {
        List<List<Integer>> members = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(misfits.length)
                .toList();
        for (int index = 0; index < pyramid.size(); index++) {
            List<Integer> own = members.get(pyramid.samples().get(index).pass().index());
            if (own.size() < SAMPLES_PER_PASS) {
                own.add(index);
            }
        }
        return members;
    }

    private static Misfit measure(Pyramid pyramid, List<Integer> indices, Covariance covariance) {
        double[] errors = new double[indices.size()];
        double[] sigmas = new double[indices.size()];
        double mean = 0;
        double weight = 0;
        for (int k = 0; k < errors.length; k++) {
            Sample[] samples = pyramid.withNearestOfOtherPasses(indices.get(k), NEIGHBOURS);
            samples[samples.length - 1] = samples[samples.length - 1].distrusted(0);
            Prediction prediction = Prediction.ofLast(samples, covariance);
            sigmas[k] = prediction.sigma();
            errors[k] = prediction.error() * sigmas[k];
            mean += errors[k] / Place.square(sigmas[k]);
            weight += 1 / Place.square(sigmas[k]);
        }
        double standard = 0;
        double plain = 0;
        for (int k = 0; k < errors.length; k++) {
            plain += Place.square(errors[k] - mean / weight);
            standard += Place.square((errors[k] - mean / weight) / sigmas[k]);
        }
        return new Misfit(Math.sqrt(standard / (errors.length - 1)), Math.sqrt(plain / errors.length));
    }

    /**
     * In a small network a bad station inflates the scales until few of its passes stand out, so it is also held
     * against the stations that share its ionosphere.
     */
    private void judgeStations(Map<Integer, List<Misfit>> byStation) {
        Map<Integer, Double> usual = new HashMap<>();
        byStation.forEach((station, passes) ->
                usual.put(station, Median.upper(passes.stream().mapToDouble(Misfit::sigmas))));
        byStation.forEach((station, passes) -> {
            Place here = network.stations().get(station).place();
            double ofNeighbours = Median.upper(usual.entrySet().stream()
                    .filter(other -> !other.getKey().equals(station)
                            && here.chordSquared(network.stations()
                                            .get(other.getKey())
                                            .place())
                                    < NEARBY * NEARBY)
                    .mapToDouble(Map.Entry::getValue));
            double limit = ofNeighbours > 0 ? Math.max(1, Math.min(LIMIT, STATION_RATIO * ofNeighbours)) : LIMIT;
            if (passes.size() >= 3 && Median.upper(passes.stream().mapToDouble(Misfit::sigmas)) > limit) {
                stationMisfits[station] = Median.upper(passes.stream().mapToDouble(Misfit::tecu));
            }
        });
    }

    /** A misfit lasts about an hour, so an hour of samples together is given the weight of one. */
    Pyramid applyTo(Pyramid pyramid) {
        return pyramid.changed(
                sample -> sample.distrusted(3600 / network.spacing() * Place.square(misfit(sample.pass()))));
    }

    /** Of all passes. */
    double distrustedShare() {
        return (double) network.passes().stream()
                        .filter(pass -> misfit(pass) > 0)
                        .count()
                / misfits.length;
    }

    private double misfit(Pass pass) {
        return Math.max(misfits[pass.index()], stationMisfits[pass.station()]);
    }

    List<Outlier> outliers() {
        List<Outlier> outliers = new ArrayList<>();
        for (int station = 0; station < stationMisfits.length; station++) {
            if (stationMisfits[station] > 0) {
                outliers.add(Outlier.of(network, station, Outlier.Reason.SHAPE, stationMisfits[station]));
            }
        }
        for (Pass pass : network.passes()) {
            if (misfits[pass.index()] > 0 && stationMisfits[pass.station()] == 0) {
                outliers.add(Outlier.of(network, pass, Outlier.Reason.SHAPE, misfits[pass.index()]));
            }
        }
        return outliers;
    }
}
