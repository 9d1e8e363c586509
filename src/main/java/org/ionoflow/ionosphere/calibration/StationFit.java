package org.ionoflow.ionosphere.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.tec.Arc;

/** A station's arcs and the model that was fitted to them, with a receiver bias for each period between changes. */
record StationFit(StationModel model, Posterior posterior, SortedSet<Double> changes) {
    /** The model's own error in a day's level: TECU, and shares of the plasmasphere and the ionosphere overhead. */
    private static final double LEAST_LEVEL_SIGMA = 0.45;

    private static final double PLASMASPHERE_SHARE = 0.25;
    private static final double IONOSPHERE_SHARE = 0.025;
    private static final double TECU_PER_NANOSECOND = 2.854;

    /** TECU by which a sound receiver's bias may differ between two parts of a day. */
    private static final double DRIFT = 1;

    private static final double SIGNIFICANT = 3;

    /** The period that a time lies in, counted from 0. */
    static int period(SortedSet<Double> changes, double time) {
        return changes.headSet(Math.nextUp(time)).size();
    }

    int periodOf(Arc arc) {
        return period(changes, arc.start());
    }

    /** Seconds of a period in which any arc runs. */
    double seconds(int period) {
        List<Arc> byStart = new ArrayList<>(model.arcs());
        byStart.removeIf(arc -> periodOf(arc) != period);
        byStart.sort(Comparator.comparingDouble(Arc::start));
        double seconds = 0;
        double reached = Double.NEGATIVE_INFINITY;
        for (Arc arc : byStart) {
            seconds += Math.max(0, arc.end() - Math.max(arc.start(), reached));
            reached = Math.max(reached, arc.end());
        }
        return seconds;
    }

    /** TECU of error that a period's arcs share and that the fit cannot see, given the plasmasphere overhead. */
    double levelSigma(int period, double plasmasphere) {
        double published = model.biases().publishedLevelSigma();
        return published > 0
                ? published * TECU_PER_NANOSECOND
                : Math.hypot(LEAST_LEVEL_SIGMA, Math.hypot(PLASMASPHERE_SHARE * plasmasphere, shellError(period)));
    }

    /** Errors of the shell change with the hour, and average out over a day. */
    private double shellError(int period) {
        return IONOSPHERE_SHARE
                * model.variances().meanLevel()
                * Math.sqrt(Math.max(1, GpsTime.DAY / Math.max(seconds(period), 3600)));
    }

    /** Whether, for any signal pair, the receiver's estimated bias from a change on surely differs from that before. */
    boolean confirms(double change) {
        int period = period(changes, change);
        Map<String, Integer> before = receiverTerms(period - 1);
        double unseen = Math.hypot(DRIFT, Math.hypot(shellError(period - 1), shellError(period)));
        for (Map.Entry<String, Integer> after : receiverTerms(period).entrySet()) {
            Integer earlier = before.get(after.getKey());
            if (earlier == null) {
                continue;
            }
            int one = model.unknowns().bias(model.biases().of(earlier).receiver());
            int other =
                    model.unknowns().bias(model.biases().of(after.getValue()).receiver());
            double[] difference = new double[posterior.mean().length];
            difference[one] = -1;
            difference[other] = 1;
            double[] covariance = posterior.normal().covarianceTimes(difference);
            double perNanosecond = model.arcs().get(earlier).tecuPerNanosecond();
            double sigma = Math.hypot(unseen, perNanosecond * Math.sqrt(covariance[other] - covariance[one]));
            if (Math.abs(posterior.mean()[other] - posterior.mean()[one]) * perNanosecond > SIGNIFICANT * sigma) {
                return true;
            }
        }
        return false;
    }

    /**
     * Roughly the TECU by which the arcs under a published receiver bias would move if it were set free. This is the
     * score test for one more unknown, and costs far less than another fit.
     */
    double strainOnPublished() {
        double[] coupling = new double[posterior.mean().length];
        double pull = 0;
        double weights = 0;
        for (int number = 0; number < model.arcs().size(); number++) {
            Arc arc = model.arcs().get(number);
            BiasTerms.OfArc terms = model.biases().of(number);
            if (terms.receiver().number() >= 0) {
                continue;
            }
            double weight = 1 / model.variances().ofArc(number, arc, terms);
            pull -= weight * posterior.residual(model.level(number));
            weights += weight * weight;
            coupling[model.unknowns().arc(number)] += weight * weight;
            for (BiasTerms.Term term : List.of(terms.satellite(), terms.variant())) {
                if (term.number() >= 0) {
                    coupling[model.unknowns().bias(term)] -= weight * weight * arc.tecuPerNanosecond();
                }
            }
        }
        double[] covariance = posterior.normal().covarianceTimes(coupling);
        for (int i = 0; i < coupling.length; i++) {
            weights -= coupling[i] * covariance[i];
        }
        return pull / weights;
    }

    /** For each system and pair, the number of one of its arcs in a period. */
    private Map<String, Integer> receiverTerms(int period) {
        Map<String, Integer> arcs = new TreeMap<>();
        for (int number = 0; number < model.arcs().size(); number++) {
            if (periodOf(model.arcs().get(number)) == period) {
                arcs.putIfAbsent(BiasTerms.group(model.arcs().get(number)), number);
            }
        }
        return arcs;
    }
}
