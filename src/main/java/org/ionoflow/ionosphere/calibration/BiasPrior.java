package org.ionoflow.ionosphere.calibration;

/**
 * What is known of a bias before a station's data are heard.
 *
 * @param source the products it comes from; empty where there is none
 * @param settled whether it is applied as it stands; else the data refine it
 */
record BiasPrior(double nanoseconds, double sigma, String source, boolean settled) {
    /** Satellites' biases reach about 70 ns. */
    static final BiasPrior UNKNOWN_SATELLITE = new BiasPrior(0, 30, "", false);

    /** Some receivers' biases run to hundreds of nanoseconds. */
    static final BiasPrior UNKNOWN_RECEIVER = new BiasPrior(0, 1000, "", false);

    /** This bias and another in a row. */
    BiasPrior plus(BiasPrior other) {
        String sources = source.contains(other.source)
                ? source
                : source.isEmpty() ? other.source : source + " + " + other.source;
        return new BiasPrior(
                nanoseconds + other.nanoseconds, Math.hypot(sigma, other.sigma), sources, settled && other.settled);
    }

    /** The source as tables give it, where the data may have had their say. */
    String label(boolean estimated) {
        return !estimated ? source : source.isEmpty() ? "estimated" : source + " + estimated";
    }
}
