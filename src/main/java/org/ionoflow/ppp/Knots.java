package org.ionoflow.ppp;

/** Evenly spaced unknowns between which a quantity is linear in time. */
record Knots(int firstUnknown, double start, double step, int count) {

    /** Knots on multiples of the step that enclose two times. */
    static Knots over(int firstUnknown, double from, double to, double step) {
        double start = Math.floor(from / step) * step;
        return new Knots(firstUnknown, start, step, Math.max(2, (int) Math.ceil((to - start) / step) + 1));
    }

    /** The unknown after the last. */
    int end() {
        return firstUnknown + count;
    }

    /** Sets two terms of a row, from a place on, to the quantity at a time multiplied by a factor. */
    void fill(double time, double factor, int[] unknowns, double[] factors, int at) {
        double place = (time - start) / step;
        int before = Math.max(0, Math.min(count - 2, (int) place));
        unknowns[at] = firstUnknown + before;
        unknowns[at + 1] = firstUnknown + before + 1;
        factors[at] = factor * (1 - (place - before));
        factors[at + 1] = factor * (place - before);
    }

    double at(double time, double[] solution) {
        int[] unknowns = new int[2];
        double[] factors = new double[2];
        fill(time, 1, unknowns, factors, 0);
        return factors[0] * solution[unknowns[0]] + factors[1] * solution[unknowns[1]];
    }

    /** Makes them a random walk, with a sigma for each root of an hour, about a mean that is zero within another. */
    void constrain(NormalEquations equations, double walk, double sigma) {
        equations.constrainSteps(firstUnknown, count, walk * Math.sqrt(step / 3600));
        for (int i = firstUnknown; i < end(); i++) {
            equations.constrain(i, sigma * Math.sqrt(count));
        }
    }
}
