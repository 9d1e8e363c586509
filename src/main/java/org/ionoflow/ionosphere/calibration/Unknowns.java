package org.ionoflow.ionosphere.calibration;

import java.util.List;
import org.ionoflow.tec.Arc;

/**
 * Numbers the unknowns of a calibration. Each shape's size runs through time as a quadratic B-spline. An arc's
 * correction or a bias comes right after the last spline coefficient that it touches, which keeps the skyline low.
 */
final class Unknowns {
    /** Seconds between spline knots. */
    static final double KNOT_SPACING = 2400;

    /** How many coefficients of a spline bear on one instant. */
    static final int SUPPORT = 3;

    private final double origin;
    private final int[] ofKnot;
    private final int[] ofArc;
    private final int[] ofBias;
    private final int size;

    Unknowns(List<Arc> arcs, List<Sample> samples, BiasTerms biases) {
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (Arc arc : arcs) {
            first = Math.min(first, arc.start());
            last = Math.max(last, arc.end());
        }
        for (Sample sample : samples) {
            first = Math.min(first, sample.solarTime());
            last = Math.max(last, sample.solarTime());
        }
        origin = Math.floor(first / KNOT_SPACING) * KNOT_SPACING;
        ofKnot = new int[knotAt(last) + SUPPORT];
        ofArc = new int[arcs.size()];
        ofBias = new int[biases.estimated().size()];
        for (Sample sample : samples) {
            ofArc[sample.arc()] = Math.max(ofArc[sample.arc()], knotAt(sample.solarTime()) + SUPPORT - 1);
        }
        for (int arc = 0; arc < ofArc.length; arc++) {
            for (BiasTerms.Term term : List.of(
                    biases.of(arc).satellite(),
                    biases.of(arc).receiver(),
                    biases.of(arc).variant())) {
                if (term.number() >= 0) {
                    ofBias[term.number()] = Math.max(ofBias[term.number()], ofArc[arc]);
                }
            }
        }
        size = number() + SkyBasis.LASTING + 1;
    }

    /** Turns the last knot of each arc and bias into its number, and returns how many were given out. */
    private int number() {
        int[] next = new int[ofKnot.length];
        for (int[] lastKnots : List.of(ofArc, ofBias)) {
            for (int knot : lastKnots) {
                next[knot]++;
            }
        }
        int count = 0;
        for (int knot = 0; knot < ofKnot.length; knot++) {
            ofKnot[knot] = count;
            count += SkyBasis.SHAPES.size() + next[knot];
            next[knot] = ofKnot[knot] + SkyBasis.SHAPES.size();
        }
        for (int[] lastKnots : List.of(ofArc, ofBias)) {
            for (int i = 0; i < lastKnots.length; i++) {
                lastKnots[i] = next[lastKnots[i]]++;
            }
        }
        return count;
    }

    int size() {
        return size;
    }

    int knots() {
        return ofKnot.length;
    }

    /** The first knot that bears on a time. */
    int knotAt(double time) {
        return (int) ((time - origin) / KNOT_SPACING);
    }

    /** The time on which a knot bears most. */
    double timeOf(int knot) {
        return origin + (knot - 0.5) * KNOT_SPACING;
    }

    /** How much a knot bears on a time. */
    double weight(int knot, double time) {
        double distance = Math.abs(time - timeOf(knot)) / KNOT_SPACING;
        return distance < 0.5
                ? 0.75 - distance * distance
                : distance < 1.5 ? (1.5 - distance) * (1.5 - distance) / 2 : 0;
    }

    int shape(int knot, int shape) {
        return ofKnot[knot] + shape;
    }

    /** What an arc needs on top of its prior biases, in TECU. */
    int arc(int arc) {
        return ofArc[arc];
    }

    /** What a bias needs on top of its prior, in nanoseconds; -1 for a settled one. */
    int bias(BiasTerms.Term term) {
        return term.number() < 0 ? -1 : ofBias[term.number()];
    }

    /** The part of a shape's size that lasts all day. The first is the mean of vertical TEC on the main shell. */
    int lasting(int shape) {
        return size - 1 - SkyBasis.LASTING + shape;
    }

    /** The factor on the plasmasphere. */
    int plasmasphere() {
        return size - 1;
    }
}
