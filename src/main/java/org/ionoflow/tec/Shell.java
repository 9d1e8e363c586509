package org.ionoflow.tec;

import org.ionoflow.gnss.Geodetic;

/** A thin shell as one station sees it. Rays are unit vectors toward east, north and up. */
public final class Shell {
    private final double longitude;
    private final double sineOfLatitude;
    private final double cosineOfLatitude;
    private final double height;

    /** The height is in metres. */
    public Shell(Geodetic site, double height) {
        this.longitude = site.longitude();
        this.sineOfLatitude = Math.sin(site.latitude());
        this.cosineOfLatitude = Math.cos(site.latitude());
        this.height = height;
    }

    /** Metres along a ray from the ground to a height. */
    public static double range(double up, double height) {
        double rise = PiercePoint.EARTH_RADIUS * up;
        return Math.sqrt(rise * rise + height * (2 * PiercePoint.EARTH_RADIUS + height)) - rise;
    }

    /** The single-layer ratio of slant to vertical TEC. */
    public static double slantFactor(double up, double height) {
        return (PiercePoint.EARTH_RADIUS + height) / (range(up, height) + PiercePoint.EARTH_RADIUS * up);
    }

    /** Radians above the horizon. */
    public static double elevation(double east, double north, double up) {
        return Angles.atan2(up, Math.sqrt(east * east + north * north));
    }

    /** Radians from north through east, in [0, 2 pi]. */
    public static double azimuth(double east, double north) {
        double azimuth = Angles.atan2(east, north);
        return azimuth < 0 ? azimuth + 2 * Math.PI : azimuth;
    }

    public PiercePoint pierce(double east, double north, double up) {
        double range = range(up, height);
        double radial = PiercePoint.EARTH_RADIUS + range * up;
        double polar = sineOfLatitude * radial + cosineOfLatitude * range * north;
        double meridional = cosineOfLatitude * radial - sineOfLatitude * range * north;
        double eastward = range * east;
        double turned = longitude + Angles.atan2(eastward, meridional);
        return new PiercePoint(
                Angles.atan2(polar, Math.sqrt(meridional * meridional + eastward * eastward)),
                turned - 2 * Math.PI * Math.floor((turned + Math.PI) / (2 * Math.PI)));
    }
}
