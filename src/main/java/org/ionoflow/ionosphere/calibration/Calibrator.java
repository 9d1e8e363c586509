package org.ionoflow.ionosphere.calibration;

import java.util.Arrays;

/** Fits a station's model a few times over, each time with variances learnt from the fit before. */
final class Calibrator {
    private static final int PASSES = 4;

    /** Redundancy that the starting value of a variance counts for, so that a lone hour cannot talk it away. */
    private static final double PRIOR_REDUNDANCY = 4;

    /** Knots on either side over which variances are pooled. */
    private static final int SHAPE_REACH = 3;

    private static final int FINE_REACH = 3;

    /** Each pass goes only part of the way to the variances that fit, so its step is lengthened. */
    private static final double STRIDE = 1.5;

    private final StationModel model;
    private final double[] overheadShapes;

    Calibrator(StationModel model, SkyBasis basis) {
        this.model = model;
        this.overheadShapes = basis.along(0, 0, 1);
    }

    Posterior solve() {
        Posterior posterior = fit();
        for (int pass = 1; pass < PASSES; pass++) {
            if (pass > 1) {
                learnScales(posterior);
            }
            followLevel(posterior);
            posterior = fit();
        }
        return posterior;
    }

    private Posterior fit() {
        Skyline normal = model.normalEquations();
        return Floor.impose(model, normal, normal.solve());
    }

    private void followLevel(Posterior posterior) {
        Unknowns unknowns = model.unknowns();
        double[] overhead = new double[unknowns.knots()];
        for (int knot = 0; knot < overhead.length; knot++) {
            double time = unknowns.timeOf(Math.max(1, Math.min(knot, overhead.length - 2)));
            overhead[knot] = model.overhead(time, overheadShapes, 0).at(posterior.mean());
        }
        model.variances().follow(overhead);
    }

    /** Förstner's variance components, by family of shapes and by time. */
    private void learnScales(Posterior posterior) {
        Unknowns unknowns = model.unknowns();
        Misfit families = new Misfit(SkyBasis.Family.values().length);
        Misfit shapes = new Misfit(unknowns.knots());
        for (int knot = 0; knot < unknowns.knots(); knot++) {
            for (int shape = 0; shape < SkyBasis.SHAPES.size(); shape++) {
                Equation equation = model.evolution(knot, shape);
                double residual = posterior.residual(equation);
                double redundancy = 1 - posterior.variance(equation);
                families.add(SkyBasis.SHAPES.get(shape).family().ordinal(), residual, redundancy);
                shapes.add(knot, residual, redundancy);
            }
        }
        double fitted = families.redundancy();
        for (int arc = 0; arc < model.arcs().size(); arc++) {
            Equation equation = model.level(arc);
            double redundancy = 1 - posterior.variance(equation);
            fitted += redundancy;
            model.variances().judgeArc(arc, posterior.residual(equation) / Math.sqrt(Math.max(redundancy, 0.1)));
        }
        Misfit fine =
                learnSamples(posterior, Math.max(0, 1 - fitted / model.samples().size()));
        for (SkyBasis.Family family : SkyBasis.Family.values()) {
            model.variances().scale(family, families.factor(family.ordinal(), 0));
        }
        double overall = families.factor(0, Integer.MAX_VALUE / 2);
        for (int knot = 0; knot < unknowns.knots(); knot++) {
            model.variances().scale(knot, shapes.factor(knot, SHAPE_REACH) / overall, fine.factor(knot, FINE_REACH));
        }
    }

    /** The samples are taken to share evenly the redundancy that the priors leave. */
    private Misfit learnSamples(Posterior posterior, double redundancy) {
        Misfit fine = new Misfit(model.unknowns().knots());
        double[] residuals = new double[model.samples().size()];
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = posterior.residual(model.innovation(i));
            fine.add(knotOf(i), Math.min(Math.abs(residuals[i]), 4), redundancy);
        }
        for (int i = 0; i < residuals.length; i++) {
            model.variances().judgeSample(i, residuals[i] / fine.factor(knotOf(i), FINE_REACH));
        }
        return fine;
    }

    private int knotOf(int sample) {
        return model.unknowns().knotAt(model.samples().get(sample).solarTime()) + 1;
    }

    /** Squared residuals and redundancies, summed by group. */
    private record Misfit(double[] squares, double[] redundancies) {
        Misfit(int groups) {
            this(new double[groups], new double[groups]);
        }

        void add(int group, double residual, double redundancy) {
            squares[group] += residual * residual;
            redundancies[group] += Math.max(0, redundancy);
        }

        double redundancy() {
            return Arrays.stream(redundancies).sum();
        }

        /** By how much the sigmas of a group and of its neighbours, the nearer the more, should grow. */
        double factor(int group, int reach) {
            double sum = PRIOR_REDUNDANCY;
            double count = PRIOR_REDUNDANCY;
            for (int near = Math.max(0, group - reach); near < Math.min(squares.length, group + reach + 1); near++) {
                double weight = 1 - Math.abs(near - group) / (reach + 1.0);
                sum += weight * squares[near];
                count += weight * redundancies[near];
            }
            return Math.pow(sum / count, STRIDE / 2);
        }
    }
}
