package org.ionoflow.ionosphere.forecast;

import java.util.List;
import java.util.stream.IntStream;

/** The terms, each in TECU, whose weighted sum is the forecast departure from the usual. */
final class Predictors {
    static final int COUNT = 11;

    /** Keeps shares of a night's few TECU within bounds. */
    private static final double SOFTENING_TECU = 2;

    private static final double DECAY_HOURS = 5;

    private final List<History.Snapshot> history;
    private final World world;
    private final double[] regionNow;
    private final double[] regionSixHours;
    private final double[] regionDay;
    private final double[] worldNow;

    Predictors(List<History.Snapshot> history, Area region) {
        this.history = history;
        world = new World(history);
        int hours = region.trust().length;
        regionNow = IntStream.range(0, hours)
                .mapToDouble(hour -> region.excess(hour, 1))
                .toArray();
        regionSixHours = IntStream.range(0, hours)
                .mapToDouble(hour -> region.excess(hour, 6))
                .toArray();
        regionDay = IntStream.range(0, hours)
                .mapToDouble(hour -> region.excess(hour, Place.DAY))
                .toArray();
        // A region's whole day stands in for the globe's instant: both go once round in local time.
        worldNow = IntStream.range(0, hours)
                .mapToDouble(hour -> orElse(world.excess(hour), regionDay[hour]))
                .toArray();
    }

    /** What a departure is divided by to make it a share. */
    static double level(Place place, int hour) {
        return Math.abs(place.usual[hour]) + SOFTENING_TECU;
    }

    /**
     * The weights before any history has spoken, in the order of {@link #fill}. A place's own departure fades within
     * hours, and gives way to those of the region and the globe, which follow the Sun's output.
     */
    static double[] priorWeights(int lead) {
        double own = Math.exp(-lead / DECAY_HOURS);
        double wide = 1 - own;
        return new double[] {
            0, 0, 0.3 * own, 0.5 * own, 0.2 * Math.sqrt(own), 0.2 * wide, 0.15 * wide, 0.25 * wide, 0, 0, 0.15
        };
    }

    /** The terms for a lead in hours, from nothing later than the hour of issue. One that is not known is zero. */
    void fill(Place place, int issue, int lead, double[] terms) {
        int target = issue + lead;
        double usual = place.usual[target];
        // Where the map is unsure, as at its margins, a departure is mostly its own error, and the region's stands in.
        double doubt = history.get(issue).sigma(place.latitude, place.longitude) / place.spread[issue];
        double belief = 1 / (1 + doubt * doubt);
        double regional = regionNow[issue] * place.usual[issue];
        double departure = regional + orElse(belief * (place.departure(issue) - regional), 0);
        terms[0] = place.tec[target - Place.DAY] - usual;
        terms[1] = place.longUsual[target] - usual;
        terms[2] = departure;
        terms[3] = departure / level(place, issue) * level(place, target);
        terms[4] = belief * (place.departure(issue) - place.departure(issue - 2));
        terms[5] = regionSixHours[issue] * usual;
        terms[6] = regionDay[issue] * usual;
        terms[7] = worldNow[issue] * usual;
        terms[8] = world.shareUpstream(place, issue, lead) * level(place, target);
        terms[9] = world.trailUpstream(place, issue, lead);
        terms[10] = world.smoothUsual(place, target) - usual;
        for (int i = 0; i < COUNT; i++) {
            terms[i] = orElse(terms[i], 0);
        }
    }

    private static double orElse(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
