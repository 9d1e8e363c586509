package org.ionoflow.orbit;

import org.ionoflow.gnss.Satellite;

/**
 * One satellite's positions from one precise product.
 *
 * @param times GPS seconds, strictly rising
 * @param positions Earth-fixed x, y and z in metres, for each time
 * @param clocks seconds, NaN where there is none
 */
public record PreciseOrbit(Satellite satellite, double[] times, double[][] positions, double[] clocks) {}
