package org.ionoflow.tec;

/** An arctangent several times faster than the platform's, which would otherwise dominate a station's geometry. */
final class Angles {
    private static final int STEPS = 32;
    private static final double[] TABLE = new double[STEPS + 1];

    static {
        for (int i = 0; i <= STEPS; i++) {
            TABLE[i] = Math.atan((double) i / STEPS);
        }
    }

    private Angles() {}

    /** As {@link Math#atan2}, within 1e-13 radians. */
    static double atan2(double y, double x) {
        double across = Math.abs(y);
        double along = Math.abs(x);
        if (across == 0 && along == 0) {
            return 0;
        }
        double ratio = across > along ? along / across : across / along;
        int step = (int) (ratio * STEPS + 0.5);
        double node = (double) step / STEPS;
        double rest = (ratio - node) / (1 + ratio * node);
        double square = rest * rest;
        double angle = TABLE[step] + rest * (1 - square * (1.0 / 3 - square / 5));
        angle = across > along ? Math.PI / 2 - angle : angle;
        return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
    }
}
