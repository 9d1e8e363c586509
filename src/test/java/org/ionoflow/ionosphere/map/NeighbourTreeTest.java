package org.ionoflow.ionosphere.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NeighbourTreeTest {
    private static double squared(Place a, Place b) {
        return a.chordSquared(b) + Place.square((a.hours() - b.hours()) * NeighbourTree.RADIANS_PER_HOUR);
    }

    @Property(seed = "11", tries = 60)
    void findsWhatAFullSearchFinds(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 400) int size,
            @ForAll @IntRange(min = 1, max = 40) int count) {
        Random random = new Random(seed);
        Supplier<Place> place =
                () -> Place.of(random.nextDouble() - 0.5, 3 + random.nextDouble(), 10 * random.nextDouble());
        List<Place> places = Stream.generate(place).limit(size).toList();
        Place centre = place.get();
        int limit = 1 + random.nextInt(size);
        NeighbourTree tree = new NeighbourTree(
                places, IntStream.rangeClosed(1, size).asDoubleStream().toArray());
        int[] expected = IntStream.range(0, size)
                .filter(index -> index % 3 != 1)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> (squared(centre, places.get(index)) + 0.01) * (1 + index)))
                .limit(count)
                .mapToInt(index -> index)
                .sorted()
                .toArray();
        assertThat(tree.cheapest(new NeighbourTree.Surroundings(centre, 0, 0, 0.1), index -> index % 3 != 1, count))
                .isEqualTo(expected);
        assertThat(tree.nearest(centre, limit, index -> true, count))
                .isEqualTo(IntStream.range(0, limit)
                        .boxed()
                        .sorted(Comparator.comparingDouble(index -> squared(centre, places.get(index))))
                        .limit(count)
                        .mapToInt(index -> index)
                        .sorted()
                        .toArray());
        assertThat(Place.square(tree.distance(centre, limit, 9)))
                .isCloseTo(
                        places.stream()
                                .limit(limit)
                                .mapToDouble(other -> squared(centre, other))
                                .min()
                                .orElseThrow(),
                        within(1e-12));
    }

    @Test
    void takesManyCopiesOfOnePlace() {
        Place place = Place.of(0.1, 0.2, 3);
        assertThat(new NeighbourTree(Collections.nCopies(100, place), new double[100])
                        .nearest(place, 100, index -> true, 30))
                .hasSize(30);
    }
}
