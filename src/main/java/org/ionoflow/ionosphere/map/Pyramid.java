package org.ionoflow.ionosphere.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Samples in order from coarse to fine: any first part of them is spread evenly over the area and the hours that
 * have data. That lets a few dozen neighbours carry both the detail near a place and the trend around it.
 */
final class Pyramid {
    private static final double FARTHEST = 1;
    private static final double CLOSEST = Math.toRadians(0.01);
    private static final double SOFTENING = Math.toRadians(1.5);
    private static final double POWER = 2;

    private final List<Sample> samples;
    private final double[] crowding;
    private final NeighbourTree tree;

    private Pyramid(List<Sample> samples, double[] crowding, NeighbourTree tree) {
        this.samples = samples;
        this.crowding = crowding;
        this.tree = tree;
    }

    /** Ranks each sample by its distance from those before it in a shuffle, which is hard-core thinning at all radii. */
    static Pyramid of(List<Sample> unordered) {
        List<Sample> shuffled = new ArrayList<>(unordered);
        Collections.shuffle(shuffled, new Random(1));
        NeighbourTree first = treeOf(shuffled);
        double[] clearance = IntStream.range(0, shuffled.size())
                .parallel()
                .mapToDouble(
                        i -> Math.max(CLOSEST, first.distance(shuffled.get(i).place(), i, FARTHEST)))
                .toArray();
        List<Integer> order = IntStream.range(0, clearance.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -clearance[i]))
                .toList();
        List<Sample> ordered = order.stream().map(shuffled::get).toList();
        return new Pyramid(
                ordered,
                order.stream().mapToDouble(i -> Math.pow(clearance[i], -POWER)).toArray(),
                treeOf(ordered));
    }

    private static NeighbourTree treeOf(List<Sample> samples) {
        return new NeighbourTree(samples.stream().map(Sample::place).toList());
    }

    /** With each sample changed in anything but its place. */
    Pyramid changed(UnaryOperator<Sample> change) {
        return new Pyramid(samples.stream().map(change).toList(), crowding, tree);
    }

    List<Sample> samples() {
        return samples;
    }

    int size() {
        return samples.size();
    }

    /** The indices of the nearest samples before one, and last its own. */
    int[] withEarlier(int index, int count) {
        int[] earlier = tree.find(NeighbourTree.Query.nearest(samples.get(index).place(), index), count);
        int[] all = Arrays.copyOf(earlier, earlier.length + 1);
        all[earlier.length] = index;
        return all;
    }

    /** Samples that are dense within a radius (radians) and some hours of a place, and ever sparser beyond. */
    Sample[] around(Place centre, double radius, double hours, Predicate<Sample> admits, int count) {
        NeighbourTree.Query query = new NeighbourTree.Query(
                centre,
                radius,
                hours,
                size(),
                index -> admits.test(samples.get(index)),
                index -> crowding[index],
                SOFTENING * SOFTENING);
        return get(tree.find(query, count));
    }

    /** The samples around one, out of the passes that stand in some relation to its own, and last that sample. */
    Sample[] withOthers(int index, BiPredicate<Pass, Pass> related, int count) {
        Sample own = samples.get(index);
        Sample[] others = around(own.place(), 0, 0, other -> related.test(own.pass(), other.pass()), count);
        Sample[] all = Arrays.copyOf(others, others.length + 1);
        all[others.length] = own;
        return all;
    }

    Sample[] get(int[] indices) {
        Sample[] chosen = new Sample[indices.length];
        for (int i = 0; i < indices.length; i++) {
            chosen[i] = samples.get(indices[i]);
        }
        return chosen;
    }

    /** Radians to the nearest sample, with hours counted in, but no more than {@code farthest}. */
    double distance(Place place, double farthest) {
        return tree.distance(place, size(), farthest);
    }
}
