package org.ionoflow.ionosphere.map;

import org.ionoflow.ionosphere.score.ErrorTally;

/**
 * By how much a thin shell misses the real column, even where rays are dense. It takes the plasmasphere for part of
 * the layer, so the error is greatest at the magnetic equator and far from the stations, and partly outlasts the night.
 * Its size and shape were set on the simulator's 3-D ionosphere.
 */
final class ShellError {
    /** Of the TEC above a station at the magnetic equator. */
    private static final double SHARE_OVERHEAD = 0.07;

    /** What joins that as the slant factor grows without bound. */
    private static final double SHARE_ASLANT = 0.06;

    /** The magnetic latitude around which the plasmasphere's share falls away. */
    private static final double EDGE = Math.toRadians(38);

    private ShellError() {}

    /**
     * Adds its variance at one node.
     *
     * @param toVertical one over the slant factor under which the nearest stations see the node
     */
    static void addTo(float[][] variance, float[][] tec, int cell, Place node, double toVertical) {
        double share =
                Math.exp(-Math.pow(node.magnetic() / EDGE, 4)) * (SHARE_OVERHEAD + SHARE_ASLANT * (1 - toVertical));
        ErrorTally day = new ErrorTally();
        for (float[] sheet : tec) {
            day.add(sheet[cell]);
        }
        for (int epoch = 0; epoch < tec.length; epoch++) {
            variance[epoch][cell] += (float) Place.square(share * (tec[epoch][cell] + day.mean()) / 2);
        }
    }
}
