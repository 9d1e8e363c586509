package org.ionoflow.orbit;

/** The Earth's constants (WGS 84), and turns of a position about its axes. */
final class Frames {
    /** Radians a second. */
    static final double EARTH_SPIN = 7.2921151467e-5;

    /** GM in cubic metres a square second. */
    static final double GRAVITY = 3.986004418e14;

    private Frames() {}

    /** Turns the point anticlockwise, as seen from the north. */
    static void turnAboutZ(double[] xyz, double angle) {
        turn(xyz, 0, 1, angle);
    }

    static void turnAboutX(double[] xyz, double angle) {
        turn(xyz, 1, 2, angle);
    }

    private static void turn(double[] xyz, int from, int toward, double angle) {
        double sine = Math.sin(angle);
        double cosine = Math.cos(angle);
        double first = xyz[from];
        xyz[from] = first * cosine - xyz[toward] * sine;
        xyz[toward] = first * sine + xyz[toward] * cosine;
    }

    static double distance(double[] first, double[] second) {
        double x = first[0] - second[0];
        double y = first[1] - second[1];
        double z = first[2] - second[2];
        return Math.sqrt(x * x + y * y + z * z);
    }
}
