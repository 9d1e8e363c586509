package org.ionoflow.tec;

import org.ionoflow.gnss.Geodetic;

/** Where a ray crosses a shell around a spherical Earth, in radians, with the longitude in [-pi, pi). */
public record PiercePoint(double latitude, double longitude) {
    /** Metres. */
    public static final double EARTH_RADIUS = 6_371_000;

    /** From a ray's azimuth and elevation in radians, and the shell's height in metres. */
    public static PiercePoint of(Geodetic site, double azimuth, double elevation, double shellHeight) {
        double angle = centralAngle(elevation, shellHeight);
        double north = Math.sin(angle) * Math.cos(azimuth);
        double east = Math.sin(angle) * Math.sin(azimuth);
        double polar = Math.sin(site.latitude()) * Math.cos(angle) + Math.cos(site.latitude()) * north;
        double meridional = Math.cos(site.latitude()) * Math.cos(angle) - Math.sin(site.latitude()) * north;
        return new PiercePoint(
                Math.atan2(polar, Math.hypot(meridional, east)), wrap(site.longitude() + Math.atan2(east, meridional)));
    }

    /** The angle at the Earth's centre between a station and the pierce point of a ray, in radians. */
    public static double centralAngle(double elevation, double shellHeight) {
        return Math.acos(Math.cos(elevation) * EARTH_RADIUS / (EARTH_RADIUS + shellHeight)) - elevation;
    }

    static double wrap(double longitude) {
        return longitude - 2 * Math.PI * Math.floor((longitude + Math.PI) / (2 * Math.PI));
    }
}
