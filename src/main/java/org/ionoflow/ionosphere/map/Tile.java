package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.ionosphere.grid.Grid;

/** A block of a map's rows, columns and epochs, with a border in which it fades into its neighbours. */
record Tile(Span rows, Span columns, Span epochs) {
    /** A tile is halved while it holds more samples than this, and is larger than the smallest size. */
    private static final int MOST_SAMPLES = 200;

    private static final double SMALLEST = Math.toRadians(10);

    private static final double BORDER = 0.25;

    /** The indices from {@code from} up to {@code to}. */
    record Span(int from, int to) {
        int size() {
            return to - from;
        }

        double middle() {
            return (from + to - 1) / 2.0;
        }

        /** How many indices the border reaches beyond each end. */
        int border() {
            return (int) Math.round(size() * BORDER);
        }

        double weight(int index) {
            double inside = Math.min(index - from, to - 1 - index) + 0.5;
            return Coverage.smoothStep(0.5 + inside / (2 * border() + 1));
        }

        Span half(boolean upper) {
            return upper ? new Span((from + to) / 2, to) : new Span(from, (from + to) / 2);
        }
    }

    /** Cuts a map into tiles that are the smaller, the denser its samples. */
    static List<Tile> split(Coverage coverage, List<Sample> samples) {
        Grid grid = coverage.grid();
        double hoursApart = coverage.hours(1) - coverage.hours(0);
        List<int[]> positions = new ArrayList<>();
        for (Sample sample : samples) {
            Place place = sample.place();
            int cell = grid.nearestCell(place.latitudeDegrees(), place.longitudeDegrees());
            if (cell >= 0) {
                int epoch = (int) Math.round((place.hours() - coverage.hours(0)) / hoursApart);
                positions.add(new int[] {cell / grid.columns(), cell % grid.columns(), epoch});
            }
        }
        List<Tile> tiles = new ArrayList<>();
        new Tile(new Span(0, grid.rows()), new Span(0, grid.distinctColumns()), new Span(0, coverage.epochs()))
                .splitInto(tiles, positions, coverage);
        return tiles;
    }

    private void splitInto(List<Tile> tiles, List<int[]> positions, Coverage coverage) {
        double[] lengths = lengths(coverage);
        List<Span> spans = List.of(rows, columns, epochs);
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(k -> spans.get(k).size() > 1 ? lengths[k] : 0))
                .orElseThrow();
        boolean crowded = positions.size() > MOST_SAMPLES && lengths[axis] > SMALLEST;
        if (spans.get(axis).size() == 1 || !(crowded || lengths[axis] > 4 * SMALLEST)) {
            tiles.add(this);
            return;
        }
        int cut = spans.get(axis).half(true).from();
        for (boolean upper : new boolean[] {false, true}) {
            new Tile(
                            axis == 0 ? rows.half(upper) : rows,
                            axis == 1 ? columns.half(upper) : columns,
                            axis == 2 ? epochs.half(upper) : epochs)
                    .splitInto(
                            tiles,
                            positions.stream()
                                    .filter(at -> (at[axis] >= cut) == upper)
                                    .toList(),
                            coverage);
        }
    }

    /** Its height, its width where that is greatest, and its duration, all as radians of arc. */
    double[] lengths(Coverage coverage) {
        Grid grid = coverage.grid();
        double latitude = Math.max(0, Math.max(grid.latitude(rows.from()), -grid.latitude(rows.to() - 1)));
        return new double[] {
            Math.toRadians(rows.size() * grid.latitudeStep()),
            Math.toRadians(columns.size() * grid.longitudeStep()) * Math.cos(Math.toRadians(latitude)),
            (coverage.hours(epochs.to()) - coverage.hours(epochs.from())) * NeighbourTree.RADIANS_PER_HOUR
        };
    }

    /** This tile with its border, as far as the map goes; on a grid that wraps, columns may run past either end. */
    Tile withBorder(Coverage coverage) {
        Grid grid = coverage.grid();
        return new Tile(
                grown(rows, grid.rows()),
                grid.wraps()
                        ? new Span(columns.from() - columns.border(), columns.to() + columns.border())
                        : grown(columns, grid.columns()),
                grown(epochs, coverage.epochs()));
    }

    private static Span grown(Span span, int limit) {
        return new Span(Math.max(0, span.from() - span.border()), Math.min(limit, span.to() + span.border()));
    }
}
