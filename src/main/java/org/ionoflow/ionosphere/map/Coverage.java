package org.ionoflow.ionosphere.map;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ionoflow.ionosphere.grid.Grid;

/** The nodes and epochs of a map, and how far each lies from the nearest ray. */
final class Coverage {
    /** How far a ray informs the map: 8 degrees (900 km), or 1.6 hours. */
    private static final double REACH = Math.toRadians(8);

    private final Grid grid;
    private final double[] hours;
    private final Place[] nodes;
    private final double limit;

    /** By epoch and cell, in units of the reach. */
    private final float[][] remoteness;

    /** @param fading whether values are wanted up to twice the reach, to fade into a background */
    Coverage(Grid grid, double[] hours, Pyramid pyramid, MapOptions options, boolean fading) {
        this.grid = grid;
        this.hours = hours;
        this.limit = fading ? 2 : 1;
        this.nodes = new Place[grid.cells()];
        Arrays.setAll(nodes, cell -> placeAt(Math.floorDiv(cell, grid.columns()), cell % grid.columns(), 0));
        this.remoteness = new float[hours.length][grid.cells()];
        double halfInterval = options.interval() / 7200;
        IntStream.range(0, hours.length).parallel().forEach(epoch -> measure(pyramid, epoch, halfInterval));
    }

    /** A map serves until halfway to the next, turned with the Sun, so the rays that then meet a node count for it. */
    private void measure(Pyramid pyramid, int epoch, double halfInterval) {
        double farthest = 2 * REACH;
        for (int cell = 0; cell < nodes.length; cell++) {
            Place place = nodes[cell].at(hours[epoch]);
            double distance = pyramid.distance(place, farthest);
            if (distance > REACH) {
                distance = pyramid.distance(place.withTheSun(-halfInterval), distance);
                distance = pyramid.distance(place.withTheSun(halfInterval), distance);
            }
            remoteness[epoch][cell] = (float) (distance / REACH);
        }
    }

    Grid grid() {
        return grid;
    }

    int epochs() {
        return hours.length;
    }

    /** Takes an epoch between or beyond the map's own. */
    double hours(double epoch) {
        return hours[0] + epoch * (hours[1] - hours[0]);
    }

    /** At the start of the day. */
    Place node(int cell) {
        return nodes[cell];
    }

    /** At a position in rows, columns and epochs that need not be whole. */
    Place placeAt(double row, double column, double epoch) {
        return Place.of(
                Math.toRadians(grid.south() + row * grid.latitudeStep()),
                Math.toRadians(grid.west() + column * grid.longitudeStep()),
                hours(epoch));
    }

    boolean wants(int epoch, int cell) {
        return remoteness[epoch][cell] < limit;
    }

    /** Whether no ray reaches any node. */
    boolean isEmpty() {
        return Arrays.stream(remoteness)
                .allMatch(sheet -> IntStream.range(0, sheet.length).noneMatch(cell -> sheet[cell] < 1));
    }

    /** The weight of the rays against the background: one within reach, falling to zero at twice that. */
    double share(int epoch, int cell) {
        return smoothStep(2 - remoteness[epoch][cell]);
    }

    /** Rises from 0 at 0 to 1 at 1, level at both ends. */
    static double smoothStep(double value) {
        return value <= 0 ? 0 : value >= 1 ? 1 : value * value * (3 - 2 * value);
    }

    /** A layer of zeros. */
    float[][] newLayer() {
        return new float[hours.length][grid.cells()];
    }
}
