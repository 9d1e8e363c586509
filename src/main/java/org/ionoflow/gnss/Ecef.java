package org.ionoflow.gnss;

/** An Earth-centred, Earth-fixed position in metres. */
public record Ecef(double x, double y, double z) {
    public double distance(Ecef other) {
        return new Ecef(x - other.x, y - other.y, z - other.z).norm();
    }

    public double norm() {
        return Math.sqrt(x * x + y * y + z * z);
    }

    public Geodetic toGeodetic() {
        double axial = Math.hypot(x, y);
        double latitude = Math.atan2(z, axial);
        // Each round gains a factor of the squared eccentricity, 1/150.
        for (int round = 0; round < 8; round++) {
            double sine = Math.sin(latitude);
            latitude = Math.atan2(z + Geodetic.ECCENTRICITY_SQUARED * Geodetic.normalRadius(sine) * sine, axial);
        }
        double sine = Math.sin(latitude);
        double surface = Geodetic.normalRadius(sine) * (1 - Geodetic.ECCENTRICITY_SQUARED * sine * sine);
        return new Geodetic(latitude, Math.atan2(y, x), axial * Math.cos(latitude) + z * sine - surface);
    }
}
