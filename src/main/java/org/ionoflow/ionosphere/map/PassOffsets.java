package org.ionoflow.ionosphere.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;

/**
 * Finds the constant by which each pass is off: the sum of a part of its own, one of its station, one of the
 * station's receiver for that system, and one of its satellite.
 *
 * <p>Each sample is whitened against its nearest neighbours among the coarser ones (Vecchia's approximation), which
 * leaves one sparse equation a sample. Conjugate gradients solve them all together in linear time, and reweighting
 * gives both the equations and the priors heavy tails.
 */
final class PassOffsets {

    private static final int SYSTEMS = GnssSystem.values().length;
    private static final double SYSTEM_SIGMA = 1;
    private static final double SATELLITE_SIGMA = 0.7;
    private static final double FREEDOM = 4;

    /** The most iterations before each reweighting, and after the last. */
    private static final int[] ITERATIONS = {30, 30, 60};

    /** Equations are summed in this many shares at once. It is fixed, so that no sum depends on the number of cores. */
    private static final int SHARES = 8;

    private static final int FEWEST_IN_A_SHARE = 4000;
    private static final double TOLERANCE = 1e-6;

    private final List<Equation> equations;
    private final int[][] parts;
    private final double[] sigmas;
    private final double[] precisions;
    private final double[] weights;
    private final double[] unknowns;

    /** The whitened value of one sample, and how the offsets of some passes enter it. */
    private record Equation(int[] passes, float[] coefficients, double value) {
        double times(double[] offsets) {
            double sum = 0;
            for (int k = 0; k < passes.length; k++) {
                sum += coefficients[k] * offsets[passes[k]];
            }
            return sum;
        }

        void spread(double amount, double[] sums) {
            for (int k = 0; k < passes.length; k++) {
                sums[passes[k]] += coefficients[k] * amount;
            }
        }
    }

    private PassOffsets(List<Equation> equations, Network network) {
        this.equations = equations;
        int passes = network.passes().size();
        int receivers = passes + network.stations().size();
        int satellites = receivers + SYSTEMS * network.stations().size();
        sigmas = new double[satellites + Satellite.INDEX_LIMIT];
        Arrays.fill(sigmas, passes, satellites, SYSTEM_SIGMA);
        Arrays.fill(sigmas, satellites, sigmas.length, SATELLITE_SIGMA);
        parts = new int[passes][];
        for (Pass pass : network.passes()) {
            int receiver = receivers
                    + SYSTEMS * pass.station()
                    + pass.satellite().system().ordinal();
            parts[pass.index()] = new int[] {
                pass.index(),
                passes + pass.station(),
                receiver,
                satellites + pass.satellite().index()
            };
            sigmas[pass.index()] = pass.sigma();
            sigmas[passes + pass.station()] =
                    network.stations().get(pass.station()).sigma();
        }
        precisions = Arrays.stream(sigmas).map(sigma -> 1 / (sigma * sigma)).toArray();
        weights = new double[equations.size()];
        Arrays.fill(weights, 1);
        unknowns = new double[sigmas.length];
    }

    /** Slant TECU, by the index of the pass. */
    static double[] solve(Network network, Pyramid pyramid, Covariance covariance) {
        List<Equation> equations = pyramid.byLocality()
                .parallel()
                .mapToObj(i -> equation(Prediction.ofLast(pyramid.withEarlier(i), covariance)))
                .toList();
        PassOffsets solver = new PassOffsets(equations, network);
        for (int round = 0; round < ITERATIONS.length; round++) {
            if (round > 0) {
                solver.reweigh();
            }
            solver.descend(ITERATIONS[round]);
        }
        return solver.byPass(solver.unknowns);
    }

    private static Equation equation(Prediction prediction) {
        Sample[] samples = prediction.samples();
        int[] passes = new int[samples.length];
        float[] coefficients = new float[samples.length];
        int count = 0;
        for (int i = 0; i < samples.length; i++) {
            passes[count] = samples[i].pass().index();
            int at = 0;
            while (passes[at] != passes[count]) {
                at++;
            }
            coefficients[at] += (float) prediction.weights()[i];
            count = Math.max(count, at + 1);
        }
        return new Equation(Arrays.copyOf(passes, count), Arrays.copyOf(coefficients, count), prediction.error());
    }

    private void reweigh() {
        double[] offsets = byPass(unknowns);
        Arrays.setAll(
                weights,
                i -> student(equations.get(i).value() - equations.get(i).times(offsets)));
        Arrays.setAll(precisions, i -> student(unknowns[i] / sigmas[i]) / Place.square(sigmas[i]));
    }

    private static double student(double sigmas) {
        return (FREEDOM + 1) / (FREEDOM + sigmas * sigmas);
    }

    /** Conjugate gradients from the present unknowns, scaled by the diagonal that the passes' own parts give. */
    private void descend(int iterations) {
        double[] diagonal = diagonal();
        double[] residual = normal(unknowns, 1);
        Arrays.setAll(residual, i -> -residual[i]);
        double[] direction = new double[unknowns.length];
        double previous = 1;
        for (int iteration = 0; iteration < iterations; iteration++) {
            double size = 0;
            for (int i = 0; i < unknowns.length; i++) {
                size += residual[i] * residual[i] / diagonal[i];
            }
            if (size < TOLERANCE * parts.length) {
                break;
            }
            for (int i = 0; i < unknowns.length; i++) {
                direction[i] = residual[i] / diagonal[i] + size / previous * direction[i];
            }
            double[] image = normal(direction, 0);
            double curvature = 0;
            for (int i = 0; i < unknowns.length; i++) {
                curvature += direction[i] * image[i];
            }
            for (int i = 0; i < unknowns.length; i++) {
                unknowns[i] += size / curvature * direction[i];
                residual[i] -= size / curvature * image[i];
            }
            previous = size;
        }
    }

    private double[] diagonal() {
        double[] sums = new double[parts.length];
        for (int i = 0; i < weights.length; i++) {
            Equation equation = equations.get(i);
            for (int k = 0; k < equation.passes().length; k++) {
                sums[equation.passes()[k]] += weights[i] * Place.square(equation.coefficients()[k]);
            }
        }
        double[] diagonal = byUnknown(sums);
        Arrays.setAll(diagonal, i -> diagonal[i] + precisions[i]);
        return diagonal;
    }

    /** The normal matrix times a vector, less a multiple of the right-hand side. */
    private double[] normal(double[] vector, double rightSides) {
        double[] offsets = byPass(vector);
        int shares = Math.max(1, Math.min(SHARES, weights.length / FEWEST_IN_A_SHARE));
        List<double[]> partial = IntStream.range(0, shares)
                .parallel()
                .mapToObj(share -> sum(
                        offsets, rightSides, weights.length * share / shares, weights.length * (share + 1) / shares))
                .toList();
        double[] sums = new double[parts.length];
        partial.forEach(share -> Arrays.setAll(sums, pass -> sums[pass] + share[pass]));
        double[] image = byUnknown(sums);
        Arrays.setAll(image, i -> image[i] + precisions[i] * vector[i]);
        return image;
    }

    private double[] sum(double[] offsets, double rightSides, int from, int to) {
        double[] sums = new double[parts.length];
        for (int i = from; i < to; i++) {
            Equation equation = equations.get(i);
            equation.spread(weights[i] * (equation.times(offsets) - rightSides * equation.value()), sums);
        }
        return sums;
    }

    private double[] byPass(double[] vector) {
        double[] offsets = new double[parts.length];
        for (int pass = 0; pass < parts.length; pass++) {
            for (int part : parts[pass]) {
                offsets[pass] += vector[part];
            }
        }
        return offsets;
    }

    private double[] byUnknown(double[] sums) {
        double[] vector = new double[sigmas.length];
        for (int pass = 0; pass < parts.length; pass++) {
            for (int part : parts[pass]) {
                vector[part] += sums[pass];
            }
        }
        return vector;
    }
}
