package org.ionoflow.tec;

/**
 * Rows of {@link Combinations} over which the phase is continuous.
 *
 * @param jump TECU by which the phase seems to have jumped from the stretch before
 * @param jumpSigma infinite where nothing is known of the jump
 */
record Stretch(int from, int to, ArcStart cause, double jump, double jumpSigma) {}
