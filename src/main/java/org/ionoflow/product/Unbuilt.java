package org.ionoflow.product;

/**
 * A station that has observations of a day but no products.
 *
 * @param waiting whether orbits would mend it
 */
public record Unbuilt(String station, boolean waiting, String reason) {}
