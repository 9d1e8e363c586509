package org.ionoflow.ionosphere.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.jspecify.annotations.Nullable;

/** From a network's calibrated rays to its map, with RMS and a score. The result does not depend on thread timing. */
public final class MapEstimator {
    /** TECU. RTKLIB takes a value of zero or less for a missing one. */
    private static final double FLOOR = 0.1;

    private final Network network;
    private final double[] epochsUtc;
    private final Grid grid;
    private final @Nullable Background background;

    private MapEstimator(Network network, @Nullable TecMap background) throws MapException {
        this.network = network;
        this.epochsUtc = MapExtent.epochsUtc(network);
        this.grid = MapExtent.grid(network, epochsUtc.length);
        this.background = background == null ? null : Background.of(background, network, epochsUtc);
    }

    /**
     * Makes the map.
     *
     * @param global a global map of the day: it is scored beside ours, and corrected where the options ask for that
     */
    public static MapEstimate estimate(Network network, @Nullable TecMap global) throws MapException {
        if (network.isEmpty()) {
            throw new MapException("no arc is long enough for a map. Add more than a few minutes of observations.");
        }
        return new MapEstimator(network, network.options().background() ? global : null).run(global);
    }

    private MapEstimate run(@Nullable TecMap global) throws MapException {
        List<Sample> samples = background == null
                ? network.samples()
                : network.samples().stream().map(background::removedFrom).toList();
        Adjustment adjustment = Adjustment.of(network, samples);
        Coverage coverage = coverage(adjustment);
        if (coverage.isEmpty()) {
            throw new MapException(
                    "no ray comes within 900 km of map.region. Give it as south,north,west,east, or as auto.");
        }
        Kriging.Layers kriged = Kriging.meanAndVariance(coverage, adjustment.levelled(), adjustment.covariance());
        float[][] tec = kriged.mean();
        float[][] variance = kriged.variance();
        if (network.options().method() == MapOptions.Method.HARMONICS) {
            tec = harmonics(adjustment, coverage);
            addSquaredDifference(variance, tec, kriged.mean());
        }
        int floored = finish(tec, variance, adjustment.datum(), coverage);
        List<Satellite> satellites = network.passes().stream()
                .map(Pass::satellite)
                .distinct()
                .sorted()
                .toList();
        return new MapEstimate(
                new TecMap(grid, epochsUtc, tec, variance, network.options().shellHeight()),
                network.stations().size(),
                satellites.size(),
                samples.size(),
                floored,
                adjustment.covariance().scales(),
                adjustment.outliers(),
                crossValidate(adjustment, CrossValidation.choose(satellites), global),
                background != null);
    }

    private Coverage coverage(Adjustment adjustment) {
        double[] hours = Arrays.stream(epochsUtc)
                .map(utc -> (utc - network.startUtc()) / 3600)
                .toArray();
        return new Coverage(grid, hours, adjustment.levelled(), network.options(), background != null);
    }

    private float[][] harmonics(Adjustment adjustment, Coverage coverage) {
        return new Harmonics(network.options(), coverage)
                .fit(adjustment.levelled().samples(), network.spacing());
    }

    /** The expected squared error of any other map is the posterior variance plus its squared distance from the mean. */
    private static void addSquaredDifference(float[][] variance, float[][] other, float[][] mean) {
        for (int epoch = 0; epoch < variance.length; epoch++) {
            for (int cell = 0; cell < variance[epoch].length; cell++) {
                variance[epoch][cell] += (float) Place.square(other[epoch][cell] - mean[epoch][cell]);
            }
        }
    }

    /** Adds the datum and the background, turns variance into RMS, and gives the count of values raised to the floor. */
    private int finish(float[][] tec, float[][] variance, Datum datum, Coverage coverage) {
        List<Datum.Lift> lifts = IntStream.range(0, grid.cells())
                .parallel()
                .mapToObj(cell -> datum.liftAt(coverage.node(cell)))
                .toList();
        for (int epoch = 0; epoch < tec.length; epoch++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                tec[epoch][cell] += (float) lifts.get(cell).tec();
                variance[epoch][cell] += (float) lifts.get(cell).variance();
            }
        }
        if (background != null) {
            background.addTo(tec, variance, coverage);
        }
        for (int cell = 0; cell < grid.cells(); cell++) {
            ShellError.addTo(
                    variance, tec, cell, coverage.node(cell), lifts.get(cell).toVertical());
        }
        int floored = 0;
        for (int epoch = 0; epoch < tec.length; epoch++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                double value = tec[epoch][cell];
                floored += value < FLOOR ? 1 : 0;
                tec[epoch][cell] = (float) Math.max(FLOOR, value);
                variance[epoch][cell] = (float) Math.sqrt(variance[epoch][cell] + FLOOR * FLOOR);
            }
        }
        return floored;
    }

    private @Nullable CrossValidation crossValidate(
            Adjustment whole, List<Satellite> withheld, @Nullable TecMap global) {
        if (withheld.isEmpty()) {
            return null;
        }
        Adjustment rest =
                whole.keeping(sample -> !withheld.contains(sample.pass().satellite()));
        Coverage coverage = coverage(rest);
        float[][] tec = network.options().method() == MapOptions.Method.HARMONICS
                ? harmonics(rest, coverage)
                : Kriging.mean(coverage, rest.levelled(), rest.covariance());
        finish(tec, coverage.newLayer(), rest.datum(), coverage);
        return CrossValidation.score(
                network,
                withheld,
                new TecMap(grid, epochsUtc, tec, network.options().shellHeight()),
                global);
    }
}
