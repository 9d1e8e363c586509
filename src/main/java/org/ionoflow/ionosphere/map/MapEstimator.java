package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ionosphere.estimation.Correlation;
import org.ionoflow.ionosphere.estimation.DetailKriging;
import org.ionoflow.ionosphere.estimation.GaussianField;
import org.ionoflow.ionosphere.estimation.Prior;
import org.ionoflow.ionosphere.estimation.ShellPoint;
import org.ionoflow.ionosphere.estimation.Solution;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.Region;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.model.LayeredModel;
import org.ionoflow.ionosphere.model.Ray;
import org.ionoflow.ionosphere.model.SmoothLayers;
import org.ionoflow.tec.PiercePoint;
import org.jspecify.annotations.Nullable;

/**
 * From a network's calibrated rays to its map, with RMS and a score. {@link NetworkFit} sets up the smooth layers for an
 * {@code Adjustment} to solve, and {@link DetailKriging} adds the small structure. The result does not depend on thread
 * timing.
 */
public final class MapEstimator {
    private final Network network;
    private final double[] epochsUtc;
    private final Grid grid;
    private final Region layerRegion;
    private final @Nullable Background background;

    MapEstimator(Network network, double[] epochsUtc, @Nullable TecMap background) throws MapException {
        this.network = network;
        this.epochsUtc = epochsUtc;
        this.grid = MapExtent.grid(network, epochsUtc.length);
        this.layerRegion = MapExtent.ofLayers(network, grid);
        this.background = background == null ? null : Background.of(background, network, epochsUtc);
    }

    /**
     * Makes the map.
     *
     * @param global a global map of the day: it is scored beside ours, and faded into where the options ask for that
     */
    public static MapEstimate estimate(Network network, @Nullable TecMap global) throws MapException {
        return estimate(network, global, null);
    }

    /**
     * As {@link #estimate(Network, TecMap)}, and meeting the map of the day before at midnight.
     *
     * @param previous that map; it is not used unless it has RMS and ends where this one begins
     */
    public static MapEstimate estimate(Network network, @Nullable TecMap global, @Nullable TecMap previous)
            throws MapException {
        if (network.isEmpty()) {
            throw new MapException("no arc is long enough for a map. Add more than a few minutes of observations.");
        }
        return new MapEstimator(
                        network, MapExtent.epochsUtc(network), network.options().background() ? global : null)
                .run(global, previous);
    }

    private MapEstimate run(@Nullable TecMap global, @Nullable TecMap previous) throws MapException {
        float[][] remoteness = remoteness();
        NetworkFit fit = new NetworkFit(network);
        Solution solution = fit.solve(arc -> true);
        SmoothLayers smooth = smooth(solution);
        Residuals residuals = new Residuals(network, arc -> true, solution.prior(), smooth);
        TecMap detail = detailMap(solution, residuals.detail(), remoteness);
        LayeredModel model = new LayeredModel(smooth, detail);
        if (previous != null && epochsUtc[0] == network.startUtc()) {
            model = MidnightJoin.join(model, previous, () -> smooth(solution.raisedBy(1)));
        }
        if (background != null) {
            background.fadeInto(model.smooth(), detail, remoteness);
        }
        TecMap map = model.vtec(network.options().shellHeight());
        List<Satellite> satellites = network.arcs().stream()
                .map(NetworkArc::satellite)
                .distinct()
                .sorted()
                .toList();
        return new MapEstimate(
                map,
                network.stations().size(),
                satellites.size(),
                (int) network.rays().count(),
                (int) count(map.tec(), value -> value == LayeredModel.LEAST_TEC),
                scales(solution.prior()),
                residuals.outliers(),
                crossValidate(fit, new Withheld(network, satellites), global),
                background != null,
                model,
                residuals.offsets());
    }

    TecMap nowcast() throws MapException {
        float[][] remoteness = remoteness();
        Solution free = new NetworkFit(network).solve(arc -> true);
        // An hour's rays tell the level far worse than the days that gave their DCBs, so the map keeps the rays' level.
        Solution solution = free.raisedBy(-free.medianCorrection());
        SmoothLayers smooth = LayerGrids.smooth(solution, layerRegion, network.firstUtc(), lastUtc());
        Residuals residuals = new Residuals(network, arc -> true, solution.prior(), smooth);
        return new LayeredModel(smooth, detailMap(solution, residuals.detail(), remoteness))
                .vtec(network.options().shellHeight());
    }

    private double lastUtc() {
        return epochsUtc[epochsUtc.length - 1];
    }

    private SmoothLayers smooth(Solution solution) {
        return LayerGrids.smooth(solution, layerRegion, epochsUtc[0], lastUtc());
    }

    /** The remoteness from which a node has no value of its own. */
    private int limit() {
        return background == null ? 1 : 2;
    }

    private float[][] remoteness() throws MapException {
        Coverage coverage = new Coverage(network);
        float[][] remoteness = new float[epochsUtc.length][grid.cells()];
        IntStream.range(0, epochsUtc.length).parallel().forEach(epoch -> {
            for (int cell = 0; cell < grid.cells(); cell++) {
                remoteness[epoch][cell] = (float) coverage.remoteness(grid.node(cell), epochsUtc[epoch], limit());
            }
        });
        if (count(remoteness, value -> value < 1) == 0) {
            throw new MapException(
                    "no ray comes within 900 km of map.region. Give it as south,north,west,east, or as auto.");
        }
        return remoteness;
    }

    private static long count(float[][] sheets, DoublePredicate counted) {
        return Arrays.stream(sheets)
                .mapToLong(sheet -> IntStream.range(0, sheet.length)
                        .filter(cell -> counted.test(sheet[cell]))
                        .count())
                .sum();
    }

    /** The detail at each node that the rays reach, with the sigma of the whole model's VTEC. */
    private TecMap detailMap(Solution solution, DetailKriging detail, float[][] remoteness) {
        Prior prior = solution.prior();
        TecMap smoothSigma = LayerGrids.sigma(solution, grid.region(), epochsUtc[0], lastUtc());
        boolean kriged = network.options().method() != MapOptions.Method.HARMONICS;
        float[][] tec = new float[epochsUtc.length][grid.cells()];
        float[][] rms = new float[epochsUtc.length][grid.cells()];
        IntStream.range(0, grid.cells()).parallel().forEach(cell -> {
            PiercePoint node = grid.node(cell);
            ShellPoint place = ShellPoint.of(node, 0, prior.magnetic());
            for (int epoch = 0; epoch < epochsUtc.length; epoch++) {
                double utc = epochsUtc[epoch];
                tec[epoch][cell] = Float.NaN;
                rms[epoch][cell] = Float.NaN;
                if (remoteness[epoch][cell] < limit()) {
                    DetailKriging.Value fine = detail.at(place.at(utc));
                    double left = kriged ? 0 : fine.vtec();
                    double sigma =
                            smoothSigma.tecAt(utc, Math.toDegrees(node.latitude()), Math.toDegrees(node.longitude()));
                    tec[epoch][cell] = (float) (fine.vtec() - left);
                    rms[epoch][cell] = (float) Math.sqrt(sigma * sigma
                            + fine.variance()
                            + left * left
                            + prior.unmodelledVariance(Ray.vertical(utc, node)));
                }
            }
        });
        return new TecMap(grid, epochsUtc, tec, rms, prior.layers().detailHeight());
    }

    private List<MapEstimate.Scale> scales(Prior prior) {
        List<Ray> rays =
                network.arcs().stream().map(arc -> arc.samples().get(0).ray()).toList();
        List<MapEstimate.Scale> scales = new ArrayList<>();
        for (GaussianField field : Stream.concat(prior.smooth().stream(), Stream.of(prior.detail()))
                .toList()) {
            if (field.correlation() instanceof Correlation.Wendland correlation
                    && Arrays.stream(correlation.halfSeparations()).allMatch(Double::isFinite)) {
                double[] half = correlation.halfSeparations();
                scales.add(
                        new MapEstimate.Scale(field.name(), prior.meanSigma(field, rays), half[0], half[1], half[2]));
            }
        }
        return scales;
    }

    private @Nullable CrossValidation crossValidate(NetworkFit fit, Withheld withheld, @Nullable TecMap global) {
        if (withheld.isEmpty()) {
            return null;
        }
        Solution solution = fit.solve(withheld::admits);
        Prior prior = solution.prior();
        SmoothLayers smooth = smooth(solution);
        if (network.options().method() == MapOptions.Method.HARMONICS) {
            return withheld.score(smooth::stec, global);
        }
        DetailKriging detail = new Residuals(network, withheld::admits, prior, smooth).detail();
        return withheld.score(ray -> smooth.stec(ray) + detail.stec(ray), global);
    }
}
