package org.ionoflow.gnss;

/** Metres from a station's marker to its antenna's reference point. */
public record Eccentricity(double up, double east, double north) {
    public static final Eccentricity NONE = new Eccentricity(0, 0, 0);
}
