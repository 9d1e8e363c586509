package org.ionoflow.gnss;

/** A WGS 84 position: latitude and longitude in radians, height above the ellipsoid in metres. */
public record Geodetic(double latitude, double longitude, double height) {
    static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;
    private static final double SEMI_MAJOR_AXIS = 6_378_137;

    public static Geodetic ofDegrees(double latitude, double longitude, double height) {
        return new Geodetic(Math.toRadians(latitude), Math.toRadians(longitude), height);
    }

    /** Brings a longitude in degrees into [-180, 180). */
    public static double wrapDegrees(double longitude) {
        return longitude - 360 * Math.floor((longitude + 180) / 360);
    }

    static double normalRadius(double sineOfLatitude) {
        return SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sineOfLatitude * sineOfLatitude);
    }

    public double latitudeDegrees() {
        return Math.toDegrees(latitude);
    }

    public double longitudeDegrees() {
        return Math.toDegrees(longitude);
    }

    public Ecef toEcef() {
        double sine = Math.sin(latitude);
        double normal = normalRadius(sine);
        double axial = (normal + height) * Math.cos(latitude);
        return new Ecef(
                axial * Math.cos(longitude),
                axial * Math.sin(longitude),
                (normal * (1 - ECCENTRICITY_SQUARED) + height) * sine);
    }
}
