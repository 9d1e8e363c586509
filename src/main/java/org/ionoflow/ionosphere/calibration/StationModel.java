package org.ionoflow.ionosphere.calibration;

import java.util.List;
import org.ionoflow.tec.Arc;

/** The linear Gaussian model of one station's levelled TEC: each method states one kind of equation. */
final class StationModel {
    /**
     * The factor on the plasmasphere, and its sigma. That is tighter than what is known: one station sees the factor
     * only through the model's shape, which is too crude to be trusted with it. The rest goes into the level's sigma.
     */
    private static final double PLASMASPHERE = 1.5;

    private static final double PLASMASPHERE_SIGMA = 0.07;

    /** TECU: all that is assumed of the mean level. */
    private static final double MEAN = 15;

    private static final double MEAN_SIGMA = 30;

    /** Seconds over which what the shapes miss stays alike along an arc. */
    private static final double FINE_SECONDS = 1800;

    private final List<Arc> arcs;
    private final List<Sample> samples;
    private final BiasTerms biases;
    private final Unknowns unknowns;
    private final Variances variances;
    private final Equation equation = new Equation();

    StationModel(List<Arc> arcs, List<Sample> samples, BiasTerms biases) {
        this.arcs = arcs;
        this.samples = samples;
        this.biases = biases;
        this.unknowns = new Unknowns(arcs, samples, biases);
        this.variances = new Variances(unknowns, samples.size(), arcs.size());
    }

    List<Arc> arcs() {
        return arcs;
    }

    List<Sample> samples() {
        return samples;
    }

    BiasTerms biases() {
        return biases;
    }

    Unknowns unknowns() {
        return unknowns;
    }

    Variances variances() {
        return variances;
    }

    /** What an arc's biases add to its levelled TEC, as far as they are known beforehand. */
    double priorTecu(int arc) {
        return (biases.of(arc).satellite().prior().nanoseconds()
                        + biases.of(arc).receiver().prior().nanoseconds())
                * arcs.get(arc).tecuPerNanosecond();
    }

    Skyline normalEquations() {
        Skyline normal = new Skyline(unknowns.size());
        addEvolution(normal);
        addSamples(normal);
        for (int knot = 1; knot < unknowns.knots() - 1; knot++) {
            normal.reserve(overhead(unknowns.timeOf(knot), new double[SkyBasis.SHAPES.size()], 0));
        }
        for (int arc = 0; arc < arcs.size(); arc++) {
            normal.add(level(arc));
        }
        for (BiasTerms.Term term : biases.estimated()) {
            normal.add(equation.equalTo(0)
                    .plus(unknowns.bias(term), 1 / term.prior().sigma()));
        }
        normal.add(equation.equalTo(MEAN / MEAN_SIGMA).plus(unknowns.lasting(0), 1 / MEAN_SIGMA));
        for (int shape = 1; shape < SkyBasis.LASTING; shape++) {
            normal.add(equation.equalTo(0)
                    .plus(unknowns.lasting(shape), 1 / variances.lasting(SkyBasis.SHAPES.get(shape))));
        }
        normal.add(equation.equalTo(PLASMASPHERE / PLASMASPHERE_SIGMA)
                .plus(unknowns.plasmasphere(), 1 / PLASMASPHERE_SIGMA));
        return normal;
    }

    private void addEvolution(Skyline normal) {
        for (int i = 0; i < unknowns.knots() * SkyBasis.SHAPES.size(); i++) {
            normal.add(evolution(i / SkyBasis.SHAPES.size(), i % SkyBasis.SHAPES.size()));
        }
    }

    private void addSamples(Skyline normal) {
        for (int sample = 0; sample < samples.size(); sample++) {
            normal.add(innovation(sample));
        }
    }

    /** A shape's size over its amplitude is a second-order autoregression, the sampled form of a Matérn 3/2 process. */
    Equation evolution(int knot, int number) {
        SkyBasis.Shape shape = SkyBasis.SHAPES.get(number);
        double pole = Math.exp(-Math.sqrt(3) * Unknowns.KNOT_SPACING / (3600 * shape.hours()));
        double square = pole * pole;
        double neighbours = 2 * pole / (1 + square);
        double sigma = Math.sqrt(
                knot == 0
                        ? 1
                        : knot == 1
                                ? 1 - neighbours * neighbours
                                : (1 - square) * (1 - square) * (1 - square) / (1 + square));
        equation.equalTo(0);
        if (knot >= 2) {
            equation.plus(unknowns.shape(knot - 2, number), square / (sigma * variances.ofShape(knot - 2, shape)));
        }
        if (knot >= 1) {
            equation.plus(
                    unknowns.shape(knot - 1, number),
                    -(knot == 1 ? neighbours : 2 * pole) / (sigma * variances.ofShape(knot - 1, shape)));
        }
        return equation.plus(unknowns.shape(knot, number), 1 / (sigma * variances.ofShape(knot, shape)));
    }

    /** A sample, less the part of its error that the one before it in the arc foretells. */
    Equation innovation(int number) {
        Sample sample = samples.get(number);
        double weight = 1 / variances.ofSample(number, sample);
        int previous = number > 0 && samples.get(number - 1).arc() == sample.arc() ? number - 1 : number;
        Sample before = samples.get(previous);
        double correlation = previous == number ? 0 : Math.exp((before.time() - sample.time()) / FINE_SECONDS);
        double scale = 1 / Math.sqrt(1 - correlation * correlation);
        return combined(sample, scale * weight, before, -scale * correlation / variances.ofSample(previous, before));
    }

    /** A sample as it stands, in TECU. */
    Equation ray(Sample sample) {
        return combined(sample, 1, sample, 0);
    }

    private Equation combined(Sample one, double oneWeight, Sample other, double otherWeight) {
        double prior = priorTecu(one.arc());
        equation.equalTo(oneWeight * (one.levelled() + prior) + otherWeight * (other.levelled() + prior));
        int first = unknowns.knotAt(Math.min(one.solarTime(), other.solarTime()));
        int end = unknowns.knotAt(Math.max(one.solarTime(), other.solarTime())) + Unknowns.SUPPORT;
        for (int knot = first; knot < end; knot++) {
            addShapes(
                    unknowns.shape(knot, 0),
                    one.shapes(),
                    oneWeight * unknowns.weight(knot, one.solarTime()),
                    other.shapes(),
                    otherWeight * unknowns.weight(knot, other.solarTime()));
        }
        equation.plus(unknowns.arc(one.arc()), -oneWeight - otherWeight);
        addLasting(one.shapes(), oneWeight, other.shapes(), otherWeight);
        return equation.plus(
                unknowns.plasmasphere(), oneWeight * one.plasmasphere() + otherWeight * other.plasmasphere());
    }

    private void addShapes(int first, double[] one, double oneWeight, double[] other, double otherWeight) {
        for (int shape = 0; shape < one.length; shape++) {
            equation.plus(first + shape, oneWeight * one[shape] + otherWeight * other[shape]);
        }
    }

    private void addLasting(double[] one, double oneWeight, double[] other, double otherWeight) {
        for (int shape = 0; shape < SkyBasis.LASTING; shape++) {
            equation.plus(unknowns.lasting(shape), oneWeight * one[shape] + otherWeight * other[shape]);
        }
    }

    /** What an arc needs is what its biases need, but for its own error. */
    Equation level(int number) {
        Arc arc = arcs.get(number);
        BiasTerms.OfArc terms = biases.of(number);
        double weight = 1 / variances.ofArc(number, arc, terms);
        double perNanosecond = -weight * arc.tecuPerNanosecond();
        return equation.equalTo(0)
                .plus(unknowns.arc(number), weight)
                .plus(unknowns.bias(terms.satellite()), perNanosecond)
                .plus(unknowns.bias(terms.receiver()), perNanosecond)
                .plus(unknowns.bias(terms.variant()), perNanosecond);
    }

    /** TEC above the station, given the shapes and the plasmasphere in that direction. */
    Equation overhead(double time, double[] shapes, double plasmasphere) {
        equation.equalTo(0);
        int first = unknowns.knotAt(time);
        for (int knot = first; knot < first + Unknowns.SUPPORT; knot++) {
            addShapes(unknowns.shape(knot, 0), shapes, unknowns.weight(knot, time), shapes, 0);
        }
        addLasting(shapes, 1, shapes, 0);
        return equation.plus(unknowns.plasmasphere(), plasmasphere);
    }
}
