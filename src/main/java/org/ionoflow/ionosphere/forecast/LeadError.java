package org.ionoflow.ionosphere.forecast;

/**
 * How forecasts did at one lead, over the cells where the outcome and the day before it are both known.
 *
 * @param forecastRms TECU
 * @param persistenceRms TECU, of repeating the map of 24 hours before
 * @param withinTwoSigma the share of outcomes within twice the forecast's own RMS
 */
public record LeadError(int leadHours, long values, double forecastRms, double persistenceRms, double withinTwoSigma) {}
