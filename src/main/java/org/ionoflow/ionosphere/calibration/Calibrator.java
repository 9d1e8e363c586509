package org.ionoflow.ionosphere.calibration;

/** Fits a station's model a few times over, each time with variances learnt from the fit before. */
final class Calibrator {
    private static final int PASSES = 4;

    /** Redundancy that the starting value of a variance counts for, so that a lone hour cannot talk it away. */
    private static final double PRIOR_REDUNDANCY = 4;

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
        double[] overhead = new double[model.unknowns().knots()];
        for (int knot = 0; knot < overhead.length; knot++) {
            overhead[knot] = posterior.mean()[model.unknowns().mean()];
            for (int shape = 0; shape < overheadShapes.length; shape++) {
                overhead[knot] += overheadShapes[shape]
                        * posterior.mean()[model.unknowns().shape(knot, shape)];
            }
        }
        model.variances().follow(overhead);
    }

    /** Förstner's variance components: each group's squared residuals over its redundancy. */
    private void learnScales(Posterior posterior) {
        int families = SkyBasis.Family.values().length;
        double[] squares = new double[families];
        double[] redundancy = new double[families];
        double fitted = 0;
        for (int knot = 0; knot < model.unknowns().knots(); knot++) {
            for (int shape = 0; shape < SkyBasis.SHAPES.size(); shape++) {
                Equation equation = model.evolution(knot, shape);
                int family = SkyBasis.SHAPES.get(shape).family().ordinal();
                double residual = posterior.residual(equation);
                double share = 1 - posterior.variance(equation);
                squares[family] += residual * residual;
                redundancy[family] += share;
                fitted += share;
            }
        }
        double[] residuals = new double[model.samples().size()];
        double sampleSquares = 0;
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = posterior.residual(model.innovation(i));
            sampleSquares += Math.min(residuals[i] * residuals[i], 16);
        }
        for (int arc = 0; arc < model.arcs().size(); arc++) {
            Equation equation = model.level(arc);
            double share = 1 - posterior.variance(equation);
            fitted += share;
            model.variances().judgeArc(arc, posterior.residual(equation) / Math.sqrt(Math.max(share, 0.1)));
        }
        double fine = factor(sampleSquares, Math.max(0, residuals.length - fitted));
        model.variances().scaleFine(fine);
        for (int i = 0; i < residuals.length; i++) {
            model.variances().judgeSample(i, residuals[i] / fine);
        }
        for (SkyBasis.Family family : SkyBasis.Family.values()) {
            model.variances().scale(family, factor(squares[family.ordinal()], redundancy[family.ordinal()]));
        }
    }

    private static double factor(double squares, double redundancy) {
        return Math.sqrt((squares + PRIOR_REDUNDANCY) / (Math.max(0, redundancy) + PRIOR_REDUNDANCY));
    }
}
