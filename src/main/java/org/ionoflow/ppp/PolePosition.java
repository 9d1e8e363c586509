package org.ionoflow.ppp;

/**
 * Where the Earth's axis of rotation stands in the terrestrial frame, as the IERS gives it.
 *
 * @param time GPS seconds
 * @param x arcseconds toward longitude 0
 * @param y arcseconds toward 90 degrees west
 */
public record PolePosition(double time, double x, double y) {}
