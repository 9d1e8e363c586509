package org.ionoflow.simulate;

import org.ionoflow.gnss.Satellite;

/**
 * A simulated cycle slip.
 *
 * @param time GPS seconds of the first epoch after it
 * @param firstCycles the jump on the higher carrier
 * @param secondCycles the jump on the lower carrier
 * @param flagged whether the receiver reports a loss of lock
 */
public record Slip(Satellite satellite, double time, int firstCycles, int secondCycles, boolean flagged) {}
