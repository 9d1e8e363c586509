package org.ionoflow.orbit;

/** The four amplitude and four period coefficients of GPS's broadcast ionosphere model, in seconds and semicircles. */
public record KlobucharCoefficients(double[] alpha, double[] beta) {}
