package org.ionoflow.ionosphere.map;

/**
 * A random field on the shell. Two places are as far apart as the root of four weighted squares: their chord on the
 * Earth, their chord in the frame that follows the Sun, and their differences in magnetic latitude and in time.
 *
 * <p>The correlation at distance s is Wendland's (1 - s)^16 (1 + 16 s). It is positive definite, has nearly
 * the shape of Matern 3/2, and costs no exponential.
 *
 * @param variance TECU squared
 */
record Field(double variance, double earth, double sun, double magnetic, double time) {
    /** The distance at which the correlation is a half. */
    private static final double HALF = 0.09678;

    /** The weight under which a length counts as about one correlation length. */
    static double weightOf(double length) {
        return Place.square(2 / (16 * length));
    }

    double distance(double chordSquared, double sunChordSquared, double magneticSquared, double hoursSquared) {
        return Math.sqrt(
                earth * chordSquared + sun * sunChordSquared + magnetic * magneticSquared + time * hoursSquared);
    }

    double between(Place a, Place b) {
        return variance
                * correlation(distance(
                        a.chordSquared(b),
                        a.sunChordSquared(b),
                        Place.square(a.magnetic() - b.magnetic()),
                        Place.square(a.hours() - b.hours())));
    }

    double correlation(double distance) {
        double rest = distance < 1 ? 1 - distance : 0;
        rest *= rest;
        rest *= rest;
        rest *= rest;
        return rest * rest * (1 + 16 * distance);
    }

    /**
     * The distances from a place to many points at another time. On unit vectors a squared chord is 2 - 2 a.b, which
     * leaves loops short enough for the JIT to vectorise.
     *
     * @param turned the place, moved with the Sun to that time
     */
    void distances(Place place, Place turned, LocalModel.Targets targets, double[] distances) {
        double constant = 2 * (earth + sun) + time * Place.square(turned.hours() - place.hours());
        double timesX = 2 * (earth * place.x() + sun * turned.x());
        double timesY = 2 * (earth * place.y() + sun * turned.y());
        double timesZ = 2 * (earth + sun) * place.z();
        double[] x = targets.x();
        double[] y = targets.y();
        double[] z = targets.z();
        for (int k = 0; k < distances.length; k++) {
            distances[k] = constant - timesX * x[k] - timesY * y[k] - timesZ * z[k];
        }
        double[] latitudes = targets.magnetic();
        double latitude = place.magnetic();
        double weight = magnetic;
        for (int k = 0; k < distances.length; k++) {
            double apart = latitudes[k] - latitude;
            distances[k] = Math.sqrt(Math.abs(distances[k] + weight * apart * apart));
        }
    }

    /** Adds a multiple of the covariance at each distance. */
    void addCovariances(double[] distances, double times, double[] sums) {
        double scale = times * variance / 65_536;

        for (int k = 0; k < sums.length; k++) {
            double distance = distances[k];
            // Twice max(0, 1 - distance), without a branch; the factor 2^16 is taken out above.
            double rest = 1 - distance + Math.abs(1 - distance);
            rest *= rest;
            rest *= rest;
            rest *= rest;
            sums[k] += scale * rest * rest * (1 + 16 * distance);
        }
    }

    /** The derivative of the correlation by the squared distance. */
    double slope(double distance) {
        double rest = distance < 1 ? 1 - distance : 0;
        double third = rest * rest * rest;
        double sixth = third * third;
        return -136 * sixth * sixth * third;
    }

    /** In degrees and hours, with time as it passes at a fixed point near the equator. */
    MapEstimate.Scale scale(String name) {

        return new MapEstimate.Scale(
                name,
                Math.sqrt(variance),
                Math.toDegrees(HALF / Math.sqrt(earth + sun + magnetic)),
                Math.toDegrees(HALF / Math.sqrt(earth + sun)),
                HALF / Math.sqrt(time + sun * Place.square(Place.SUN_RATE)));
    }
}
