package org.ionoflow.format.bias;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.ionoflow.gnss.BiasProduct;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.Omission;
import org.ionoflow.gnss.Satellite;

/** The content of a file of code biases, which holds at least one. */
public record BiasFile(BiasProduct product, List<Omission> omissions, List<String> warnings) {
    /** The first GPS second at which any bias is valid. */
    public double from() {
        double from = Double.POSITIVE_INFINITY;
        for (CodeBias bias : product.biases()) {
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
