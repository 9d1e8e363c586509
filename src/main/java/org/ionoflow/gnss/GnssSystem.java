package org.ionoflow.gnss;

import org.jspecify.annotations.Nullable;

/** A satellite system, in the order of its RINEX letter. */
public enum GnssSystem {
    BEIDOU('C', "BeiDou"),
    GALILEO('E', "Galileo"),
    GPS('G', "GPS"),
    NAVIC('I', "NavIC"),
    QZSS('J', "QZSS"),
    GLONASS('R', "GLONASS"),
    SBAS('S', "SBAS");

    private final char letter;
    private final String title;

    GnssSystem(char letter, String title) {
        this.letter = letter;
        this.title = title;
    }

    /** The system of a RINEX letter in either case, or null where there is none. */
    public static @Nullable GnssSystem ofLetter(int letter) {
        return switch (Character.toUpperCase(letter)) {
            case 'C' -> BEIDOU;
            case 'E' -> GALILEO;
            case 'G' -> GPS;
            case 'I' -> NAVIC;
            case 'J' -> QZSS;
            case 'R' -> GLONASS;
            case 'S' -> SBAS;
            default -> null;
        };
    }

    public char letter() {
        return letter;
    }

    /** The name as people write it. */
    public String title() {
        return title;
    }
}
