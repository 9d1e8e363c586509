package org.ionoflow.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.ionosphere.grid.Region;

/**
 * A simulated receiver.
 *
 * @param name four upper-case letters or digits
 */
public record Station(String name, Geodetic site) {
    private static final Pattern NAME = Pattern.compile("[A-Z0-9]{4}");
    private static final int MOST_SCATTERED = 9999;
    private static final double PLASTIC_NUMBER = 1.324717957244746;

    /** KTPK and UTMJ stand where the real stations do. The others are made up, each near a town. */
    static final List<Station> MALAYSIA = List.of(
            at("KTPK", 3 + 10 / 60.0 + 15.44 / 3600, 101 + 43 / 60.0 + 3.35 / 3600, 100),
            at("UTMJ", 1 + 33 / 60.0 + 56.934 / 3600, 103 + 38 / 60.0 + 22.429 / 3600, 80),
            at("PNNG", 5.4, 100.3, 20),
            at("KBRU", 6.1, 102.25, 10),
            at("KNTN", 3.8, 103.3, 25),
            at("KCNG", 1.55, 110.35, 60),
            at("BNTL", 3.2, 113.05, 50),
            at("KKBL", 5.95, 116.1, 55));

    public Station {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("a station's name is four letters or digits, not '" + name + "'");
        }
    }

    /** At degrees of latitude and longitude, and metres above the ellipsoid. */
    public static Station at(String name, double latitude, double longitude, double height) {
        return new Station(name, Geodetic.ofDegrees(latitude, Geodetic.wrapDegrees(longitude), height));
    }

    /** Stations S001, S002 and so on, spread evenly by area. A larger network begins with the smaller one. */
    public static List<Station> scattered(Region region, int count) {
        if (count < 1 || count > MOST_SCATTERED) {
            throw new IllegalArgumentException("a network has 1 to " + MOST_SCATTERED + " stations, not " + count);
        }
        double bottom = Math.sin(Math.toRadians(region.south()));
        double top = Math.sin(Math.toRadians(region.north()));
        List<Station> stations = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            // Steps of two irrational sizes fill a square without clumps, however many are taken.
            double across = (0.5 + i / PLASTIC_NUMBER) % 1;
            double up = (0.5 + i / (PLASTIC_NUMBER * PLASTIC_NUMBER)) % 1;
            String name = String.format(Locale.ROOT, i < 999 ? "S%03d" : "%d", i + 1);
            double latitude = Math.toDegrees(Math.asin(bottom + up * (top - bottom)));
            stations.add(at(name, latitude, region.west() + across * region.width(), 50));
        }
        return List.copyOf(stations);
    }
}
