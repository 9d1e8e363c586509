package org.ionoflow.ionosphere.calibration;

import java.util.Arrays;
import org.ionoflow.tec.Arc;

/** TEC above the station: the fitted shapes and plasmasphere, and what the nearest rays show beyond them. */
final class ZenithCurve {
    /** Seconds between values. */
    private static final double STEP = 30;

    /** Seconds between the nodes at which the curve is worked out; it is smooth over far longer. */
    private static final double NODE_SPACING = 150;

    /** Seconds: no value is given farther than this from a ray, so that gaps stay gaps. */
    private static final double FARTHEST = 450;

    /** Radians of arc, and seconds, over which a ray's residual says something of the zenith. */
    private static final double NEAR = 0.045;

    private static final double SOON = 900;

    private final StationModel model;
    private final Posterior posterior;
    private final double[] shapes;
    private final double plasmasphere;
    private final double levelSigma;

    ZenithCurve(StationModel model, Posterior posterior, double[] shapes, double plasmasphere, double levelSigma) {
        this.model = model;
        this.posterior = posterior;
        this.shapes = shapes;
        this.plasmasphere = plasmasphere;
        this.levelSigma = levelSigma;
    }

    /** Every 30 s from {@code first} to {@code last}, which lie within the arcs' span. */
    ZenithSeries over(double first, double last) {
        double origin = Math.floor(first / NODE_SPACING) * NODE_SPACING;
        int nodes = 2 + (int) ((last - origin) / NODE_SPACING);
        double[] tec = new double[nodes];
        double[] sigma = new double[nodes];
        Residuals nearby =
                new Residuals(origin, new double[nodes], new double[nodes], new double[nodes], new double[nodes]);
        for (Sample sample : model.samples()) {
            nearby.add(sample, posterior.residual(model.ray(sample)) / sample.slantFactor());
        }
        for (int node = 0; node < nodes; node++) {
            double time = Math.max(first, Math.min(last, origin + node * NODE_SPACING));
            Equation overhead = model.overhead(time, shapes, plasmasphere);
            double fine = model.variances().fine(time);
            tec[node] = overhead.at(posterior.mean()) + nearby.near[node] / (1 + nearby.nearWeight[node]);
            double scatter = (fine * fine + nearby.squares[node]) / (1 + nearby.weight[node]);
            sigma[node] = Math.sqrt(posterior.variance(overhead) + scatter + levelSigma * levelSigma);
        }
        return between(first, last, origin, tec, sigma);
    }

    /** Weighted sums at each node: of the residuals near the zenith, and of the squared residuals of the whole sky. */
    private record Residuals(double origin, double[] near, double[] nearWeight, double[] squares, double[] weight) {
        void add(Sample sample, double residual) {
            double closeness =
                    Math.exp(-(sample.east() * sample.east() + sample.north() * sample.north()) / (2 * NEAR * NEAR));
            int from = (int) Math.max(0, (sample.time() - 2 * SOON - origin) / NODE_SPACING);
            for (int node = from;
                    node < near.length && origin + node * NODE_SPACING < sample.time() + 2 * SOON;
                    node++) {
                double lag = (origin + node * NODE_SPACING - sample.time()) / (2 * SOON);
                double soon = lag * lag < 1 ? (1 - lag * lag) * (1 - lag * lag) : 0;
                near[node] += soon * closeness * residual;
                nearWeight[node] += soon * closeness;
                squares[node] += soon * residual * residual;
                weight[node] += soon;
            }
        }
    }

    private ZenithSeries between(double first, double last, double origin, double[] tec, double[] sigma) {
        double start = Math.ceil(first / STEP) * STEP;
        int steps = 1 + (int) Math.floor((last - start) / STEP);
        boolean[] observed = new boolean[steps];
        for (Arc arc : model.arcs()) {
            int from = (int) Math.max(0, Math.min(steps, (arc.start() - FARTHEST - start) / STEP));
            Arrays.fill(
                    observed,
                    from,
                    (int) Math.max(from, Math.min(steps, (arc.end() + FARTHEST - start) / STEP + 1)),
                    true);
        }
        ZenithSeries series = new ZenithSeries(new double[steps], new float[steps], new float[steps]);
        int count = 0;
        for (int step = 0; step < steps; step++) {
            if (observed[step]) {
                double time = start + step * STEP;
                int node = (int) ((time - origin) / NODE_SPACING);
                double share = (time - origin) / NODE_SPACING - node;
                series.time()[count] = time;
                series.tec()[count] = (float) (tec[node] + share * (tec[node + 1] - tec[node]));
                series.sigma()[count++] = (float) (sigma[node] + share * (sigma[node + 1] - sigma[node]));
            }
        }
        return series.resized(count);
    }
}
