package org.ionoflow.gnss;

/**
 * One signal of one satellite, in columns as long as its track's times. NaN stands for a missing value.
 *
 * @param code metres
 * @param phase cycles
 * @param lossOfLock RINEX indicator bits of the phase; bit 0 is also set after a power failure
 */
public record SignalSeries(Signal signal, double[] code, double[] phase, byte[] lossOfLock) {}
