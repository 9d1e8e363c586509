package org.ionoflow.simulate;

import org.ionoflow.gnss.Ecef;

/** Three Earth-fixed components, with the little algebra that rays and orbits need. */
record Vector(double x, double y, double z) {
    static Vector of(Ecef position) {
        return new Vector(position.x(), position.y(), position.z());
    }

    /** The unit vector toward a latitude and longitude in radians. */
    static Vector toward(double latitude, double longitude) {
        double axial = Math.cos(latitude);
        return new Vector(axial * Math.cos(longitude), axial * Math.sin(longitude), Math.sin(latitude));
    }

    Vector minus(Vector other) {
        return new Vector(x - other.x, y - other.y, z - other.z);
    }

    Vector times(double factor) {
        return new Vector(x * factor, y * factor, z * factor);
    }

    double dot(Vector other) {
        return dot(other.x, other.y, other.z);
    }

    double dot(double otherX, double otherY, double otherZ) {
        return x * otherX + y * otherY + z * otherZ;
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    Vector unit() {
        return times(1 / length());
    }

    /** Turned eastward about the Earth's axis, in radians. */
    Vector turned(double angle) {
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        return new Vector(x * cosine - y * sine, x * sine + y * cosine, z);
    }

    Ecef toEcef() {
        return new Ecef(x, y, z);
    }
}
