package org.ionoflow.ionosphere.calibration;

/**
 * Vertical TEC above a station, in TECU. Times far from any ray are left out.
 *
 * @param time GPS seconds, rising
 */
public record ZenithSeries(double[] time, float[] tec, float[] sigma) {}
