package org.ionoflow.ppp;

import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.tec.Arc;
import org.ionoflow.tec.ArcObservations;

/** An arc's observations with the model taken from them, in columns. Rows that could not be modelled are left out. */
final class ReducedArc {
    final ArcObservations observed;
    final Carriers carriers;
    int size;

    /** The satellite's block, as ANTEX names it. */
    String block = "";

    /** GPS seconds, and their places among the day's epochs. */
    final double[] time;

    final int[] epoch;

    /** Metres: the ionosphere-free phase and code, minus the model. */
    final double[] phase;

    final double[] code;

    /** The Melbourne-Wübbena combination, in cycles of the wide lane. */
    final double[] wideLane;

    /** Metres: L1 - L2 and P2 - P1. The satellite's DCB is still in the second. */
    final double[] phaseDifference;

    final double[] codeDifference;

    /** The line of sight. */
    final float[] east;

    final float[] north;
    final float[] up;

    /** Whether the ambiguities may differ from those of the row before. */
    final boolean[] cut;

    /** Metres: the satellite's ionosphere-free code bias against the clocks; NaN where it is not known. */
    double codeBias = Double.NaN;

    /** What the satellite's code biases take from the wide lane; NaN unless its phase biases are applied too. */
    double wideLaneBias = Double.NaN;

    ReducedArc(ArcObservations observed) {
        this.observed = observed;
        Arc arc = observed.arc();
        carriers = Carriers.of(arc.satellite().system(), arc.signals(), arc.channel());
        time = new double[arc.size()];
        epoch = new int[arc.size()];
        phase = new double[arc.size()];
        code = new double[arc.size()];
        wideLane = new double[arc.size()];
        phaseDifference = new double[arc.size()];
        codeDifference = new double[arc.size()];
        east = new float[arc.size()];
        north = new float[arc.size()];
        up = new float[arc.size()];
        cut = new boolean[arc.size()];
    }

    Satellite satellite() {
        return observed.arc().satellite();
    }

    GnssSystem system() {
        return satellite().system();
    }

    /** Metres by which a row's range shrinks when the station moves east, north and up. */
    double along(int row, double[] shift) {
        return east[row] * shift[0] + north[row] * shift[1] + up[row] * shift[2];
    }
}
