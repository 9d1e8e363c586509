package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.ionosphere.grid.Grid;

/** Fills a map tile by tile, each from its own local model, and blends the tiles where their borders overlap. */
final class Kriging {
    private static final int SAMPLES_PER_TILE = 400;

    /** Tiles are made in parallel but added in order, so many at a time, so that sums never depend on timing. */
    private static final int BATCH = 32;

    private final Coverage coverage;
    private final Pyramid pyramid;
    private final Covariance covariance;
    private final boolean withVariance;

    /** By epoch and cell; NaN where no value is wanted. */
    record Layers(float[][] mean, float[][] variance) {}

    /** One tile's values at one epoch. */
    private record Sheet(int epoch, int[] cells, double[] weights, double[] mean, double[] variance) {}

    private Kriging(Coverage coverage, Pyramid pyramid, Covariance covariance, boolean withVariance) {
        this.coverage = coverage;
        this.pyramid = pyramid;
        this.covariance = covariance;
        this.withVariance = withVariance;
    }

    static Layers meanAndVariance(Coverage coverage, Pyramid pyramid, Covariance covariance) {
        return new Kriging(coverage, pyramid, covariance, true).blend();
    }

    static float[][] mean(Coverage coverage, Pyramid pyramid, Covariance covariance) {
        return new Kriging(coverage, pyramid, covariance, false).blend().mean();
    }

    private Layers blend() {
        Layers layers = new Layers(coverage.newLayer(), coverage.newLayer());
        float[][] weights = coverage.newLayer();
        List<Tile> tiles = Tile.split(coverage, pyramid.samples());
        for (int from = 0; from < tiles.size(); from += BATCH) {
            List<Tile> batch = tiles.subList(from, Math.min(tiles.size(), from + BATCH));
            for (List<Sheet> sheets : batch.parallelStream().map(this::sheetsOf).toList()) {
                sheets.forEach(sheet -> add(sheet, layers, weights[sheet.epoch()]));
            }
        }
        for (int epoch = 0; epoch < weights.length; epoch++) {
            normalise(layers.mean()[epoch], weights[epoch]);
            normalise(layers.variance()[epoch], weights[epoch]);
        }
        return layers;
    }

    private static void add(Sheet sheet, Layers layers, float[] weights) {
        for (int k = 0; k < sheet.cells().length; k++) {
            int cell = sheet.cells()[k];
            weights[cell] += (float) sheet.weights()[k];
            layers.mean()[sheet.epoch()][cell] += (float) (sheet.weights()[k] * sheet.mean()[k]);
            layers.variance()[sheet.epoch()][cell] += (float) (sheet.weights()[k] * sheet.variance()[k]);
        }
    }

    /** Also gives one value to nodes that are one point: the two ends of a full circle, and the row of a pole. */
    private void normalise(float[] sums, float[] weights) {
        Grid grid = coverage.grid();
        for (int row = 0; row < grid.rows(); row++) {
            int first = row * grid.columns();
            int end = first + grid.columns();
            if (Math.abs(grid.latitude(row)) == 90) {
                double sum = IntStream.range(first, end)
                        .mapToDouble(cell -> sums[cell])
                        .sum();
                double weight = IntStream.range(first, end)
                        .mapToDouble(cell -> weights[cell])
                        .sum();
                Arrays.fill(sums, first, end, (float) (sum / weight));
                continue;
            }
            for (int cell = first; cell < end; cell++) {
                sums[cell] = cell - first < grid.distinctColumns() ? sums[cell] / weights[cell] : sums[first];
            }
        }
    }

    private List<Sheet> sheetsOf(Tile tile) {
        Tile whole = tile.withBorder(coverage);
        List<Sheet> sheets = new ArrayList<>();
        LocalModel model = null;
        VarianceLattice lattice = null;
        for (int epoch = whole.epochs().from(); epoch < whole.epochs().to(); epoch++) {
            List<int[]> wanted = wanted(whole, epoch);
            if (wanted.isEmpty()) {
                continue;
            }
            if (model == null || lattice == null) {
                model = modelOf(tile);
                lattice = new VarianceLattice(model, whole, coverage);
            }
            int[] cells = wanted.stream().mapToInt(at -> at[2]).toArray();
            double[] weights = new double[cells.length];
            double[] variance = new double[cells.length];
            for (int k = 0; k < cells.length; k++) {
                int[] at = wanted.get(k);
                weights[k] = tile.rows().weight(at[0])
                        * tile.columns().weight(at[1])
                        * tile.epochs().weight(epoch);
                variance[k] = withVariance ? lattice.at(at[0], at[1], epoch) : 0;
            }
            LocalModel.Targets targets = LocalModel.Targets.of(
                    Arrays.stream(cells).mapToObj(coverage::node).toList());
            sheets.add(new Sheet(epoch, cells, weights, model.mean(targets, coverage.hours(epoch)), variance));
        }
        return sheets;
    }

    /** The row, column and cell of each node that needs a value. */
    private List<int[]> wanted(Tile whole, int epoch) {
        Grid grid = coverage.grid();
        List<int[]> wanted = new ArrayList<>();
        for (int row = whole.rows().from(); row < whole.rows().to(); row++) {
            for (int column = whole.columns().from(); column < whole.columns().to(); column++) {
                int cell = row * grid.columns() + Math.floorMod(column, grid.distinctColumns());
                if (coverage.wants(epoch, cell)) {
                    wanted.add(new int[] {row, column, cell});
                }
            }
        }
        return wanted;
    }

    private LocalModel modelOf(Tile tile) {
        double[] lengths = tile.lengths(coverage);
        Place centre = coverage.placeAt(
                tile.rows().middle(), tile.columns().middle(), tile.epochs().middle());
        double radius = Math.hypot(lengths[0], lengths[1]) / 2;
        double hours = lengths[2] / 2 / NeighbourTree.RADIANS_PER_HOUR;
        return new LocalModel(covariance, pyramid.around(centre, radius, hours, SAMPLES_PER_TILE));
    }
}
