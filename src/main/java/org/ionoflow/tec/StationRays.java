package org.ionoflow.tec;

import org.ionoflow.gnss.Geodetic;

/** The rays of one station. */
public record StationRays(String station, Geodetic site, RayTable rays) {}
