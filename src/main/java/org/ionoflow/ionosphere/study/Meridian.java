package org.ionoflow.ionosphere.study;

import org.ionoflow.gnss.Geodetic;

/** Latitudes at even steps along a meridian, all in degrees. */
public record Meridian(double longitude, double south, double step, int nodes) {
    /** Degrees around the place, and beyond the farthest crests. */
    private static final double MARGIN = 10;

    /** The latitudes that hold a place and the anomaly. They are whole steps, as the nodes of most maps are. */
    public static Meridian through(Geodetic site, double dipEquator, double step) {
        double low = Math.max(-90, Math.min(site.latitudeDegrees(), dipEquator - Crests.FARTHEST) - MARGIN);
        double high = Math.min(90, Math.max(site.latitudeDegrees(), dipEquator + Crests.FARTHEST) + MARGIN);
        double south = step * Math.ceil(low / step);
        return new Meridian(site.longitudeDegrees(), south, step, (int) ((high - south) / step) + 1);
    }

    public double latitude(int node) {
        return south + node * step;
    }

    /** The nodes from one to another, both included. */
    public Meridian part(int first, int last) {
        return new Meridian(longitude, latitude(first), step, last - first + 1);
    }
}
