package org.ionoflow.ionosphere.calibration;

import java.util.Arrays;

/** A sparse linear equation of unit variance, refilled for each use. */
final class Equation {
    private int[] unknowns = new int[128];
    private double[] coefficients = new double[128];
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
        if (unknown < 0) {
            return this;
        }
        if (size == unknowns.length) {
            unknowns = Arrays.copyOf(unknowns, 2 * size);
            coefficients = Arrays.copyOf(coefficients, 2 * size);
        }
        int at = size++;
        for (; at > 0 && unknowns[at - 1] > unknown; at--) {
            unknowns[at] = unknowns[at - 1];
            coefficients[at] = coefficients[at - 1];
        }
        unknowns[at] = unknown;
        coefficients[at] = coefficient;
        return this;
    }

    int size() {
        return size;
    }

    /** In rising order, up to {@link #size()}. */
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
