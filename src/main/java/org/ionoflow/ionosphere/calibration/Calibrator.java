package org.ionoflow.ionosphere.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ionoflow.tec.Arc;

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

    /** Slant TECU. */
    private static final double BEYOND_ANY_TEC = 600;

    private final StationModel model;
    private final double[] overheadShapes;

    Calibrator(StationModel model, SkyBasis basis) {
        this.model = model;
        this.overheadShapes = basis.along(0, 0, 1);
    }

    Posterior solve() {
        screenArcs();
        Posterior posterior = fit();
        for (int pass = 1; pass < PASSES; pass++) {
            judgeArcs(posterior);
            // The first fit's variances are a blind guess, so its residuals say nothing of their scales.
            if (pass > 1) {
                learnScales(posterior);
            }
            followLevel(posterior);
            posterior = fit();
        }
        return posterior;
    }

    /** An arc that is off by more than any ionosphere would drag the first fit too far to recover. */
    private void screenArcs() {
        Map<String, List<Integer>> byReceiver = new TreeMap<>();
        double[] levels = new double[model.arcs().size()];
        for (int number = 0; number < levels.length; number++) {
            Arc arc = model.arcs().get(number);
            levels[number] = arc.levelled()[arc.size() / 2] + model.priorTecu(number);
            byReceiver
                    .computeIfAbsent(arc.satellite().system() + " " + arc.signals(), unused -> new ArrayList<>())
                    .add(number);
        }
        for (List<Integer> numbers : byReceiver.values()) {
            numbers.sort(Comparator.comparingDouble(number -> levels[number]));
            for (int number : numbers) {
                double offset = Math.abs(levels[number] - levels[numbers.get(numbers.size() / 2)]);
                model.variances().judgeArc(number, offset > BEYOND_ANY_TEC ? offset : 0);
            }
        }
    }

    private void judgeArcs(Posterior posterior) {
        for (int arc = 0; arc < model.arcs().size(); arc++) {
            model.variances().judgeArc(arc, posterior.residual(model.level(arc)));
        }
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
        // An arc's correction takes up one sample, but for the little that its level says.
        double fitted = families.redundancy() + model.arcs().size();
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
