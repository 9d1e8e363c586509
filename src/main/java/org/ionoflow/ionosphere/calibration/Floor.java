package org.ionoflow.ionosphere.calibration;

import java.util.Arrays;

/**
 * No ray holds less than the plasmasphere. The level that all arcs share is the one thing that a station's data fix
 * poorly, so the fit's distribution of that level is cut off where too many rays would fall below.
 */
final class Floor {
    /** The share of rays that levelling errors may put below the floor. */
    static final double TOLERATED = 0.02;

    /** The sine of 20 degrees. */
    private static final double LOWEST = 0.342;

    /** TECU: how well the floor itself is known. */
    private static final double SOFT = 0.5;

    private Floor() {}

    static Posterior impose(StationModel model, Skyline normal, double[] solution) {
        double[] common = new double[solution.length];
        double[] headroom = new double[model.samples().size()];
        int count = 0;
        for (Sample sample : model.samples()) {
            if (sample.up() >= LOWEST) {
                int arc = model.unknowns().arc(sample.arc());
                double prior = model.priorTecu(sample.arc());
                common[arc]++;
                headroom[count++] = sample.levelled()
                        + prior
                        + solution[arc]
                        - solution[model.unknowns().plasmasphere()] * sample.plasmasphere();
            }
        }
        if (count == 0 || model.biases().publishedLevelSigma() > 0) {
            return new Posterior(normal, solution, new double[solution.length]);
        }
        Arrays.sort(headroom, 0, count);
        double[] covariance = normal.covarianceTimes(common);
        double variance = 0;
        for (int i = 0; i < common.length; i++) {
            covariance[i] /= count;
            variance += covariance[i] * common[i] / count;
        }
        // The first two moments of a normal distribution that is cut off below, at an edge known to within SOFT.
        double sigma = Math.sqrt(variance + SOFT * SOFT);
        double edge = -headroom[(int) (TOLERATED * count)] / sigma;
        double hazard = hazard(edge);
        double narrowing = Math.sqrt(Math.max(0, Math.min(1, hazard * (hazard - edge))));
        double[] mean = solution.clone();
        for (int i = 0; i < mean.length; i++) {
            mean[i] += covariance[i] * hazard / sigma;
            covariance[i] *= narrowing / sigma;
        }
        return new Posterior(normal, mean, covariance);
    }

    /** The mean of a standard normal variable that exceeds an edge, by the midpoint rule. */
    static double hazard(double edge) {
        double from = Math.max(edge, -6);
        double step = (Math.sqrt(Math.max(edge, 0) * Math.max(edge, 0) + 36) - from) / 400;
        double mass = 0;
        double moment = 0;
        for (int i = 0; i < 400; i++) {
            double x = from + (i + 0.5) * step;
            double density = Math.exp((from - x) * (from + x) / 2);
            mass += density;
            moment += density * x;
        }
        return moment / mass;
    }
}
