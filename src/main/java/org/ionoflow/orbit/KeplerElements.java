package org.ionoflow.orbit;

/**
 * The broadcast orbit parameters of IS-GPS-200, in radians, metres and seconds.
 *
 * @param node longitude of the ascending node at the start of the system's week
 * @param meanMotionOffset delta n
 * @param axisRate of the semi-major axis; zero but in the modern messages
 * @param meanMotionRate zero but in the modern messages
 */
public record KeplerElements(
        double rootSemiMajorAxis,
        double eccentricity,
        double inclination,
        double node,
        double perigee,
        double meanAnomaly,
        double meanMotionOffset,
        double nodeRate,
        double inclinationRate,
        double axisRate,
        double meanMotionRate,
        Harmonics harmonics) {
    /** Cosine and sine corrections to the argument of latitude (u), the radius (r) and the inclination (i). */
    public record Harmonics(double cuc, double cus, double crc, double crs, double cic, double cis) {
        public static final Harmonics NONE = new Harmonics(0, 0, 0, 0, 0, 0);
    }

    /** An unperturbed ellipse. */
    public static KeplerElements of(
            double semiMajorAxis,
            double eccentricity,
            double inclination,
            double node,
            double perigee,
            double meanAnomaly) {
        return new KeplerElements(
                Math.sqrt(semiMajorAxis),
                eccentricity,
                inclination,
                node,
                perigee,
                meanAnomaly,
                0,
                0,
                0,
                0,
                0,
                Harmonics.NONE);
    }

    /**
     * The limits are a few times what real satellites send. They leave a damaged rate or correction too little room to
     * turn a ray by a tenth of a degree, so that one comparison with a neighbouring record is enough.
     */
    boolean plausible() {
        return rootSemiMajorAxis > 4800
                && rootSemiMajorAxis < 6700
                && eccentricity >= 0
                && eccentricity < 0.25
                && below(Math.PI, inclination, 0)
                && below(7, node, perigee)
                && below(7, meanAnomaly, 0)
                && below(5e-8, meanMotionOffset, nodeRate)
                && below(1e-8, inclinationRate, 0)
                && below(2, axisRate, 0)
                && below(1e-11, meanMotionRate, 0)
                && below(3e-4, harmonics.cuc, harmonics.cus)
                && below(3e-4, harmonics.cic, harmonics.cis)
                && below(5000, harmonics.crc, harmonics.crs);
    }

    private static boolean below(double limit, double first, double second) {
        return Math.abs(first) < limit && Math.abs(second) < limit;
    }
}
