package org.ionoflow.simulate;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;

/**
 * What to simulate. Start from {@link #of} or {@link #malaysia} and change it with the {@code with} methods.
 *
 * <p>A measurement depends only on the seed, the ionosphere, its station, its satellite and its time. So a part of a
 * scenario equals the same part of a larger one, and days that are simulated apart join up.
 *
 * @param start GPS seconds of the first epoch
 * @param end GPS seconds before which the last epoch lies
 * @param interval whole seconds between epochs
 * @param noisy false leaves out multipath, noise and slips, but not the biases
 * @param precise adds all that PPP models, and the products that it needs
 */
public record Scenario(
        List<Station> stations,
        double start,
        double end,
        int interval,
        Set<GnssSystem> systems,
        Activity activity,
        boolean bubbles,
        boolean noisy,
        long seed,
        boolean precise) {
    private static final int LONGEST_INTERVAL = 3600;

    public Scenario {
        stations = List.copyOf(stations);
        if (stations.isEmpty() || systems.isEmpty()) {
            throw new IllegalArgumentException("a simulation needs at least one station and one satellite system");
        }
        systems = Collections.unmodifiableSet(EnumSet.copyOf(systems));
        Set<String> names = new HashSet<>();
        for (Station station : stations) {
            if (!names.add(station.name())) {
                throw new IllegalArgumentException("two stations are named " + station.name());
            }
        }
        if (systems.contains(GnssSystem.NAVIC) || systems.contains(GnssSystem.SBAS)) {
            throw new IllegalArgumentException("the systems that can be simulated are G, R, E, C and J");
        }
        if (interval < 1 || interval > LONGEST_INTERVAL) {
            throw new IllegalArgumentException("the interval is from 1 s to 1 h, not " + interval + " s");
        }
        if (!(start >= GpsTime.WEEK && end > start) || start != Math.rint(start)) {
            throw new IllegalArgumentException(
                    "a simulation starts on a whole second from 1980-01-13 on, and ends after its start");
        }
    }

    /** One day of GPS at 30 s under a quiet Sun, without bubbles. */
    public static Scenario of(List<Station> stations, LocalDate day) {
        double start = GpsTime.startOf(day);
        return new Scenario(
                stations,
                start,
                start + GpsTime.DAY,
                30,
                Set.of(GnssSystem.GPS),
                Activity.QUIET,
                false,
                true,
                1,
                false);
    }

    /** As {@link #of}, for eight stations across Malaysia, of which KTPK and UTMJ are the first. */
    public static Scenario malaysia(LocalDate day) {
        return of(Station.MALAYSIA, day);
    }

    public Scenario withStations(List<Station> others) {
        return new Scenario(others, start, end, interval, systems, activity, bubbles, noisy, seed, precise);
    }

    public Scenario withFirstStations(int count) {
        return withStations(stations.subList(0, count));
    }

    /** From and until GPS seconds. */
    public Scenario withSpan(double from, double until) {
        return new Scenario(stations, from, until, interval, systems, activity, bubbles, noisy, seed, precise);
    }

    /** From and until hours after the midnight that begins the first day; 72 makes three days. */
    public Scenario withHours(double from, double until) {
        double midnight = GpsTime.startOf(GpsTime.day(start));
        return withSpan(midnight + Math.rint(from * 3600), midnight + Math.rint(until * 3600));
    }

    public Scenario withInterval(int seconds) {
        return new Scenario(stations, start, end, seconds, systems, activity, bubbles, noisy, seed, precise);
    }

    public Scenario withSystems(GnssSystem... others) {
        return new Scenario(
                stations, start, end, interval, Set.copyOf(List.of(others)), activity, bubbles, noisy, seed, precise);
    }

    public Scenario withActivity(Activity other) {
        return new Scenario(stations, start, end, interval, systems, other, bubbles, noisy, seed, precise);
    }

    public Scenario withBubbles(boolean present) {
        return new Scenario(stations, start, end, interval, systems, activity, present, noisy, seed, precise);
    }

    public Scenario withNoise(boolean present) {
        return new Scenario(stations, start, end, interval, systems, activity, bubbles, present, seed, precise);
    }

    public Scenario withPrecise(boolean present) {
        return new Scenario(stations, start, end, interval, systems, activity, bubbles, noisy, seed, present);
    }

    public Scenario withSeed(long other) {
        return new Scenario(stations, start, end, interval, systems, activity, bubbles, noisy, other, precise);
    }

    /** GPS seconds of the epochs that lie in [from, until). */
    double[] epochs(double from, double until) {
        double first = start + interval * Math.ceil(Math.max(0, from - start) / interval);
        double[] epochs = new double[(int) Math.max(0, Math.ceil((Math.min(end, until) - first) / interval))];
        Arrays.setAll(epochs, i -> first + (double) i * interval);
        return epochs;
    }
}
