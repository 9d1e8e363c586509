package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Samples in order from coarse to fine: any first part of them is spread evenly over the area and the hours that
 * have data. That lets a few dozen neighbours carry both the detail near a place and the trend around it.
 */
final class Pyramid {
    private static final int EARLIER_NEIGHBOURS = 24;

    /** Radians: the bounds of a sample's clearance. */
    private static final double FARTHEST = 1;

    private static final double CLOSEST = Math.toRadians(0.01);

    /** Within this distance of a place, samples are chosen by their clearance alone. */
    private static final double SOFTENING = Math.toRadians(1.5);

    private final List<Sample> samples;
    private final Layout layout;

    /**
     * What depends on the samples' places alone.
     *
     * @param passes the index of each sample's pass
     * @param earlier for each sample the nearest of those before it, and last itself
     */
    private record Layout(NeighbourTree tree, int[] passes, int[][] earlier) {}

    private Pyramid(List<Sample> samples, Layout layout) {
        this.samples = samples;
        this.layout = layout;
    }

    /**
     * Ranks each sample by its clearance, the distance from those before it in a fixed shuffle. Those with more than
     * any given clearance then lie at least that far apart.
     */
    static Pyramid of(List<Sample> unordered) {
        List<Sample> shuffled = new ArrayList<>(unordered);
        Collections.shuffle(shuffled, new Random(1));
        NeighbourTree first = new NeighbourTree(placesOf(shuffled), new double[shuffled.size()]);
        double[] clearance = new double[shuffled.size()];
        Arrays.stream(first.byLocality())
                .parallel()
                .forEach(i -> clearance[i] =
                        Math.max(CLOSEST, first.distance(shuffled.get(i).place(), i, FARTHEST)));
        List<Integer> order = IntStream.range(0, clearance.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -clearance[i]))
                .toList();
        List<Sample> ordered = order.stream().map(shuffled::get).toList();
        NeighbourTree tree = new NeighbourTree(
                placesOf(ordered),
                order.stream().mapToDouble(i -> 1 / Place.square(clearance[i])).toArray());
        int[][] earlier = new int[ordered.size()][];
        Arrays.stream(tree.byLocality())
                .parallel()
                .forEach(i -> earlier[i] =
                        followedBy(tree.nearest(ordered.get(i).place(), i, other -> true, EARLIER_NEIGHBOURS), i));
        return new Pyramid(
                ordered,
                new Layout(
                        tree,
                        ordered.stream()
                                .mapToInt(sample -> sample.pass().index())
                                .toArray(),
                        earlier));
    }

    private static List<Place> placesOf(List<Sample> samples) {
        return samples.stream().map(Sample::place).toList();
    }

    private static int[] followedBy(int[] indices, int last) {
        int[] all = Arrays.copyOf(indices, indices.length + 1);
        all[indices.length] = last;
        return all;
    }

    /** With each sample changed in anything but its place and its pass. */
    Pyramid changed(UnaryOperator<Sample> change) {
        return new Pyramid(samples.stream().map(change).toList(), layout);
    }

    List<Sample> samples() {
        return samples;
    }

    int size() {
        return samples.size();
    }

    /** All indices, with those of nearby samples together, in which order the processor's caches serve best. */
    IntStream byLocality() {
        return Arrays.stream(layout.tree().byLocality());
    }

    /** The nearest of the samples before one, and last that sample. */
    Sample[] withEarlier(int index) {
        return get(layout.earlier()[index]);
    }

    /** Samples of other passes around one, and last that sample. */
    Sample[] withOtherPasses(int index, int count) {
        int[] passes = layout.passes();
        return get(followedBy(
                find(samples.get(index).place(), 0, 0, other -> passes[other] != passes[index], count), index));
    }

    /** As {@link #withOtherPasses}, but simply the nearest, which are found several times faster. */
    Sample[] withNearestOfOtherPasses(int index, int count) {
        int[] passes = layout.passes();
        return get(followedBy(
                layout.tree()
                        .nearest(samples.get(index).place(), size(), other -> passes[other] != passes[index], count),
                index));
    }

    /** Samples that are dense within a radius (radians) and some hours of a place, and ever sparser beyond. */
    Sample[] around(Place centre, double radius, double hours, int count) {
        return get(find(centre, radius, hours, index -> true, count));
    }

    private int[] find(Place centre, double radius, double hours, IntPredicate admits, int count) {
        return layout.tree().cheapest(new NeighbourTree.Surroundings(centre, radius, hours, SOFTENING), admits, count);
    }

    private Sample[] get(int[] indices) {
        Sample[] chosen = new Sample[indices.length];
        for (int i = 0; i < indices.length; i++) {
            chosen[i] = samples.get(indices[i]);
        }
        return chosen;
    }

    /** Radians to the nearest sample, with hours counted in, but no more than {@code farthest}. */
    double distance(Place place, double farthest) {
        return layout.tree().distance(place, size(), farthest);
    }
}
