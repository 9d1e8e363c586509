package org.ionoflow.format.rinex;

import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;

/** Reads the three characters that name a satellite, without making an object. */
final class SatelliteIds {
    /** The characters are not a satellite's name at all. */
    static final int MALFORMED = -1;
    /** A well-formed name, of an unknown system or with the number 0. */
    static final int UNKNOWN = -2;

    private static final Satellite[] BY_INDEX = new Satellite[Satellite.INDEX_LIMIT];

    static {
        for (GnssSystem system : GnssSystem.values()) {
            for (int number = 1; number < 100; number++) {
                Satellite satellite = new Satellite(system, number);
                BY_INDEX[satellite.index()] = satellite;
            }
        }
    }

    private SatelliteIds() {}

    /** The satellite's {@link Satellite#index()}, or one of the negative constants. A blank letter means GPS. */
    static int index(int letter, int tens, int units) {
        int high = tens == ' ' ? 0 : tens - '0';
        int low = units - '0';
        boolean lettered = (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z';
        if (high < 0 || high > 9 || low < 0 || low > 9 || !(lettered || letter == ' ')) {
            return MALFORMED;
        }
        GnssSystem system = lettered ? GnssSystem.ofLetter(letter) : GnssSystem.GPS;
        return system == null || high + low == 0 ? UNKNOWN : system.ordinal() * 100 + high * 10 + low;
    }

    static Satellite satellite(int index) {
        return BY_INDEX[index];
    }
}
