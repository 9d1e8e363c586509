package org.ionoflow.ionosphere.calibration;

/** A sparse linear equation of unit variance, refilled for each use. */
final class Equation {
    /** Two samples of an arc lie under an hour apart, and touch the shapes of six knots at most. */
    private static final int MOST_TERMS = 256;

    private final int[] unknowns = new int[MOST_TERMS];
    private final double[] coefficients = new double[MOST_TERMS];
    private int size;
    private double value;

    /** Begins anew, with this right-hand side. */
    Equation equalTo(double rightHandSide) {
        size = 0;
        value = rightHandSide;
        return this;
    }

    /** Adds a term. Each unknown may come once; a negative one stands for a term that is not there. */
    Equation plus(int unknown, double coefficient) {
        unknowns[size] = unknown;
        coefficients[size] = coefficient;
        size += unknown < 0 ? 0 : 1;
        return this;
    }

    /** Puts the terms in order of their unknowns. They come nearly sorted. */
    void sort() {
        for (int i = 1; i < size; i++) {
            int unknown = unknowns[i];
            double coefficient = coefficients[i];
            int at = i;
            for (; at > 0 && unknowns[at - 1] > unknown; at--) {
                unknowns[at] = unknowns[at - 1];
                coefficients[at] = coefficients[at - 1];
            }
            unknowns[at] = unknown;
            coefficients[at] = coefficient;
        }
    }

    int size() {
        return size;
    }

    /** Valid up to {@link #size()}. */
    int[] unknowns() {
        return unknowns;
    }

    double[] coefficients() {
        return coefficients;
    }

    double value() {
        return value;
    }

    /** The left-hand side for the given values of all unknowns. */
    double at(double[] solution) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += coefficients[i] * solution[unknowns[i]];
        }
        return sum;
    }
}
