package org.ionoflow.ionosphere.calibration;

/**
 * A differential code bias: that of a pair's first signal less that of its second.
 *
 * @param source the products it was taken from, or how it was estimated
 */
public record AppliedBias(double nanoseconds, double sigmaNanoseconds, String source) {}
