package org.ionoflow.ionosphere.map;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A k-d tree of places in space and time, which finds those that say most about a given one. */
final class NeighbourTree {
    /** The radians that an hour counts for: TEC differs about as much over 5 degrees as over an hour. */
    static final double RADIANS_PER_HOUR = Math.toRadians(5);

    private static final int AXES = 4;
    private static final int LEAF = 24;

    private final int[] indices;
    private final double[] points;
    private final double[] weights;
    private final Node root;

    /** The points from {@code from} up to {@code to}, their bounding box and their lowest index. */
    private record Node(
            int from,
            int to,
            double[] low,
            double[] high,
            int first,
            @Nullable Node left,
            @Nullable Node right) {}

    /**
     * A neighbourhood to be sampled.
     *
     * @param radius with {@code hours}, how far from the centre a place counts as being at it; radians
     * @param softening a distance that joins each in quadrature, so that weights tell among the closest too
     */
    record Surroundings(Place centre, double radius, double hours, double softening) {}

    /** The weights multiply squared distances in {@link #cheapest}, and may not fall as the index rises. */
    NeighbourTree(List<Place> places, double[] weights) {
        this.weights = weights;
        indices = IntStream.range(0, places.size()).toArray();
        points = new double[AXES * indices.length];
        for (int i = 0; i < indices.length; i++) {
            System.arraycopy(coordinates(places.get(i)), 0, points, AXES * i, AXES);
        }
        root = build(0, indices.length);
    }

    private static double[] coordinates(Place place) {
        return new double[] {place.x(), place.y(), place.z(), place.hours() * RADIANS_PER_HOUR};
    }

    private Node build(int from, int to) {
        double[] low = new double[AXES];
        double[] high = new double[AXES];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        int first = Integer.MAX_VALUE;
        for (int i = from; i < to; i++) {
            first = Math.min(first, indices[i]);
            for (int axis = 0; axis < AXES; axis++) {
                low[axis] = Math.min(low[axis], points[AXES * i + axis]);
                high[axis] = Math.max(high[axis], points[AXES * i + axis]);
            }
        }
        int widest = 0;
        for (int axis = 1; axis < AXES; axis++) {
            widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
        }
        int middle = to - from <= LEAF ? from : partition(from, to, widest, (low[widest] + high[widest]) / 2);
        return middle == from || middle == to
                ? new Node(from, to, low, high, first, null, null)
                : new Node(from, to, low, high, first, build(from, middle), build(middle, to));
    }

    private int partition(int from, int to, int axis, double split) {
        int middle = from;
        double[] held = new double[AXES];
        for (int i = from; i < to; i++) {
            if (points[AXES * i + axis] < split) {
                System.arraycopy(points, AXES * i, held, 0, AXES);
                System.arraycopy(points, AXES * middle, points, AXES * i, AXES);
                System.arraycopy(held, 0, points, AXES * middle, AXES);
                int index = indices[i];
                indices[i] = indices[middle];
                indices[middle++] = index;
            }
        }
        return middle;
    }

    /** All indices, with those of nearby places together. Do not change them. */
    int[] byLocality() {
        return indices;
    }

    /** Up to {@code count} of the nearest admitted places whose index is under a limit; their indices, rising. */
    int[] nearest(Place centre, int limit, IntPredicate admits, int count) {
        return new Search(centre, null, limit, admits, count, Double.POSITIVE_INFINITY)
                .run()
                .found();
    }

    /** Up to {@code count} of the admitted places with the least weighted squared distance; their indices, rising. */
    int[] cheapest(Surroundings around, IntPredicate admits, int count) {
        return new Search(around.centre(), around, indices.length, admits, count, Double.POSITIVE_INFINITY)
                .run()
                .found();
    }

    /** The distance to the nearest place whose index is under a limit, but no more than {@code farthest}. */
    double distance(Place centre, int limit, double farthest) {
        return Math.sqrt(new Search(centre, null, limit, index -> true, 1, farthest * farthest).run().worst);
    }

    /** Branch and bound, with the best places so far in a heap whose top is the worst of them. */
    private final class Search {
        private final double[] centre;
        private final @Nullable Surroundings around;
        private final int limit;
        private final IntPredicate admits;
        private final int[] found;
        private final double[] costs;
        private int size;
        private double worst;

        Search(Place centre, @Nullable Surroundings around, int limit, IntPredicate admits, int count, double worst) {
            this.centre = coordinates(centre);
            this.around = around;
            this.limit = limit;
            this.admits = admits;
            this.found = new int[count];
            this.costs = new double[count];
            this.worst = worst;
        }

        Search run() {
            visit(root);
            return this;
        }

        int[] found() {
            int[] rising = Arrays.copyOf(found, size);
            Arrays.sort(rising);
            return rising;
        }

        private void visit(Node node) {
            Node left = node.left();
            Node right = node.right();
            if (left == null || right == null) {
                scan(node);
                return;
            }
            double leftBound = bound(left);
            double rightBound = bound(right);
            if (Math.min(leftBound, rightBound) < worst) {
                visit(leftBound <= rightBound ? left : right);
            }
            if (Math.max(leftBound, rightBound) < worst) {
                visit(leftBound <= rightBound ? right : left);
            }
        }

        private void scan(Node leaf) {
            for (int i = leaf.from(); i < leaf.to(); i++) {
                int index = indices[i];
                if (index < limit) {
                    int at = AXES * i;
                    double space = Place.square(points[at] - centre[0])
                            + Place.square(points[at + 1] - centre[1])
                            + Place.square(points[at + 2] - centre[2]);
                    double cost = cost(space, Math.abs(points[at + 3] - centre[3]), index);
                    if (cost < worst && admits.test(index)) {
                        keep(index, cost);
                    }
                }
            }
        }

        private double bound(Node node) {
            if (node.first() >= limit) {
                return Double.POSITIVE_INFINITY;
            }
            double space = Place.square(gap(node, 0)) + Place.square(gap(node, 1)) + Place.square(gap(node, 2));
            return cost(space, gap(node, 3), node.first());
        }

        private double gap(Node node, int axis) {
            double below = node.low()[axis] - centre[axis];
            double above = centre[axis] - node.high()[axis];
            return below > 0 ? below : above > 0 ? above : 0;
        }

        private double cost(double spaceSquared, double time, int index) {
            if (around == null) {
                return spaceSquared + time * time;
            }
            double space = Math.sqrt(spaceSquared) - around.radius();
            double span = time - around.hours() * RADIANS_PER_HOUR;
            return weights[index]
                    * ((space > 0 ? space * space : 0)
                            + (span > 0 ? span * span : 0)
                            + Place.square(around.softening()));
        }

        private void keep(int index, double cost) {
            int at = size < found.length ? riseFrom(size++, cost) : sinkFromTop(cost);
            found[at] = index;
            costs[at] = cost;
            if (size == found.length) {
                worst = costs[0];
            }
        }

        private int riseFrom(int start, double cost) {
            int at = start;
            while (at > 0 && costs[(at - 1) / 2] < cost) {
                at = move((at - 1) / 2, at);
            }
            return at;
        }

        private int sinkFromTop(double cost) {
            int at = 0;
            while (2 * at + 1 < size) {
                int child = 2 * at + 2 < size && costs[2 * at + 2] > costs[2 * at + 1] ? 2 * at + 2 : 2 * at + 1;
                if (costs[child] <= cost) {
                    break;
                }
                at = move(child, at);
            }
            return at;
        }

        private int move(int from, int to) {
            found[to] = found[from];
            costs[to] = costs[from];
            return from;
        }
    }
}
