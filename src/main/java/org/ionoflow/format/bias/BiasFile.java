package org.ionoflow.format.bias;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.ionoflow.gnss.BiasProduct;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.Omission;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ppp.PhaseBias;

/**
 * The content of a file of biases, which holds at least one.
 *
 * @param product its code biases
 * @param agency that made the biases; empty where the file does not say
 */
public record BiasFile(
        BiasProduct product,
        List<Omission> omissions,
        List<String> warnings,
        List<PhaseBias> phaseBiases,
        String agency) {

    /** Code biases alone. */
    public BiasFile(BiasProduct product, List<Omission> omissions, List<String> warnings) {
        this(product, omissions, warnings, List.of(), "");
    }
    /** The first GPS second at which any bias is valid. */
    public double from() {
        double from = Double.POSITIVE_INFINITY;
        for (CodeBias bias : product.biases()) {
            from = Math.min(from, bias.start());
        }
        for (PhaseBias bias : phaseBiases) {
            from = Math.min(from, bias.start());
        }
        return from;
    }

    /** The GPS second at which the last bias ceases to be valid. */
    public double to() {
        double to = Double.NEGATIVE_INFINITY;
        for (CodeBias bias : product.biases()) {
            to = Math.max(to, bias.end());
        }
        for (PhaseBias bias : phaseBiases) {
            to = Math.max(to, bias.end());
        }
        return to;
    }

    /** Those that any bias names, in order. */
    public List<Satellite> satellites() {
        Set<Satellite> satellites = new TreeSet<>();
        for (CodeBias bias : product.biases()) {
            if (bias.satellite() != null) {
                satellites.add(bias.satellite());
            }
        }
        return List.copyOf(satellites);
    }
}
