package org.ionoflow.ionosphere.map;

import org.ionoflow.tec.TiltedDipole;

/**
 * A point of the shell at an instant. Unit vectors stand for latitude and longitude, so that neither the poles nor
 * the date line are special.
 *
 * @param x with y and z, fixed to the Earth
 * @param sunX with sunY and z, in a frame that turns with the Sun
 * @param magnetic the dipole latitude in radians
 * @param hours since the start of the day, UTC
 */
record Place(double x, double y, double z, double sunX, double sunY, double magnetic, double hours) {
    /** The Sun's turn in radians an hour. */
    static final double SUN_RATE = Math.PI / 12;

    /** From radians. */
    static Place of(double latitude, double longitude, double hours) {
        double axial = Math.cos(latitude);
        double magnetic = TiltedDipole.magneticLatitude(latitude, longitude);
        return new Place(
                        axial * Math.cos(longitude), axial * Math.sin(longitude), Math.sin(latitude), 0, 0, magnetic, 0)
                .at(hours);
    }

    /** The same point of the shell at another time. */
    Place at(double otherHours) {
        double cosine = Math.cos(SUN_RATE * otherHours);
        double sine = Math.sin(SUN_RATE * otherHours);
        return new Place(x, y, z, x * cosine - y * sine, x * sine + y * cosine, magnetic, otherHours);
    }

    /** Where this point has moved some hours later, having kept its local time. Its magnetic latitude is left as it is. */
    Place withTheSun(double hoursLater) {
        double cosine = Math.cos(SUN_RATE * hoursLater);
        double sine = Math.sin(SUN_RATE * hoursLater);
        return new Place(x * cosine + y * sine, y * cosine - x * sine, z, sunX, sunY, magnetic, hours + hoursLater);
    }

    double latitudeDegrees() {
        return Math.toDegrees(Math.asin(z));
    }

    double longitudeDegrees() {
        return Math.toDegrees(Math.atan2(y, x));
    }

    double chordSquared(Place other) {
        return square(x - other.x) + square(y - other.y) + square(z - other.z);
    }

    double sunChordSquared(Place other) {
        return square(sunX - other.sunX) + square(sunY - other.sunY) + square(z - other.z);
    }

    static double square(double value) {
        return value * value;
    }
}
