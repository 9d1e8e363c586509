package org.ionoflow.ionosphere.calibration;

/**
 * What a fit says of its unknowns.
 *
 * @param mean with the floor imposed
 *
 * @param narrowing the floor takes the outer product of this vector off the covariance
 */
record Posterior(Skyline normal, double[] mean, double[] narrowing) {
    /** The variance of an equation's left-hand side. */
    double variance(Equation combination) {
        double taken = combination.at(narrowing);
        return Math.max(0, normal.variance(combination) - taken * taken);
    }

    double residual(Equation equation) {
        return equation.value() - equation.at(mean);
    }
}
