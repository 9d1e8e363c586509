package org.ionoflow.ionosphere.score;

/**
 * The dSTEC test. Along an arc, carrier phase gives the change of slant TEC from the highest ray to a few hundredths
 * of a TECU, and all biases cancel, so it is a truth to hold any model against.
 */
public final class Dstec {
    private Dstec() {}

    /**
     * Turns one arc's residuals, observed less modelled, into dSTEC errors. All models are held to the same rays: one
     * that any model lacks becomes NaN in all, and so does the highest of the rest, whose error is zero by definition.
     *
     * @param residuals by model, then by ray
     */
    public static void toErrors(double[] elevations, double[][] residuals) {
        boolean[] shared = new boolean[elevations.length];
        int highest = -1;
        for (int ray = 0; ray < elevations.length; ray++) {
            shared[ray] = true;
            for (double[] model : residuals) {
                shared[ray] &= !Double.isNaN(model[ray]);
            }
            highest = shared[ray] && (highest < 0 || elevations[ray] > elevations[highest]) ? ray : highest;
        }
        for (double[] model : residuals) {
            double reference = highest < 0 ? Double.NaN : model[highest];
            for (int ray = 0; ray < model.length; ray++) {
                model[ray] = shared[ray] && ray != highest ? model[ray] - reference : Double.NaN;
            }
        }
    }
}
