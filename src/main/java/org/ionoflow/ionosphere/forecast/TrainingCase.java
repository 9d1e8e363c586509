package org.ionoflow.ionosphere.forecast;

import java.util.ArrayList;
import java.util.List;
import org.ionoflow.numeric.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A forecast that could have been issued in the past, for one lead, as normal equations averaged over the region.
 * Values are in units of each node's scatter, and relative to the forecast with the initial weights.
 *
 * @param products of each term with each
 * @param gains of each term with the prior's error
 * @param priorError the prior's mean squared error
 */
record TrainingCase(int issue, int lead, double[][] products, double[] gains, double priorError) {
    /** Null where no node has both a baseline and an outcome. */
    static @Nullable TrainingCase of(NodeGroup region, Predictors predictors, int issue, int lead) {
        double[] prior = Predictors.priorWeights(lead);
        double[] terms = new double[Predictors.COUNT];
        double[][] products = new double[terms.length][terms.length];
        double[] gains = new double[terms.length];
        double squares = 0;
        List<NodeSeries> known = new ArrayList<>(region.nodes());
        known.removeIf(node -> Double.isNaN(node.departure(issue + lead)));
        for (NodeSeries node : known) {
            predictors.fill(node, issue, lead, terms);
            double error = node.departure(issue + lead) - Rows.dot(prior, terms);
            double weight = 1 / (node.scatter[issue + lead] * node.scatter[issue + lead] * known.size());
            squares += weight * error * error;
            for (int i = 0; i < terms.length; i++) {
                gains[i] += weight * terms[i] * error;
                Rows.add(products[i], terms, weight * terms[i], 0);
            }
        }
        return known.isEmpty() ? null : new TrainingCase(issue, lead, products, gains, squares);
    }

    /** How unusual the ionosphere was, before or after. */
    double size() {
        double size = priorError;
        for (int i = 0; i < gains.length; i++) {
            size += products[i][i] / Predictors.MAP_TERMS;
        }
        return size;
    }

    /** The mean squared error with these changes to the prior weights. */
    double error(double[] changes) {
        double error = priorError;
        for (int i = 0; i < gains.length; i++) {
            error += changes[i] * (Rows.dot(products[i], changes) - 2 * gains[i]);
        }
        return Math.max(0, error);
    }
}
