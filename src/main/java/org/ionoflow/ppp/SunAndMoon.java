package org.ionoflow.ppp;

import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.GpsTime;

/**
 * The Sun and the Moon in the Earth-fixed frame, in metres, by the low-precision series of the Astronomical Almanac
 * (section C) and of Montenbruck and Gill (2000, section 3.3.2). They are good to 0.02 and 0.2 degrees.
 */
public final class SunAndMoon {
    private static final double ASTRONOMICAL_UNIT = 1.495978707e11;
    private static final double J2000_UTC = GpsTime.of(2000, 1, 1, 12, 0, 0);
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

    private SunAndMoon() {}

    /** UTC stands for both UT1 and terrestrial time. The Moon moves by 0.01 degrees in their difference. */
    static double daysSinceJ2000(double time) {
        return (GpsTime.toUtc(time) - J2000_UTC) / GpsTime.DAY;
    }

    /** Greenwich mean sidereal time in radians. */
    static double siderealAngle(double time) {
        return Math.toRadians((280.46061837 + 360.98564736629 * daysSinceJ2000(time)) % 360);
    }

    public static Ecef sun(double time) {
        double days = daysSinceJ2000(time);
        double anomaly = Math.toRadians(357.529 + 0.98560028 * days);
        double longitude = 280.459 + 0.98564736 * days + 1.915 * Math.sin(anomaly) + 0.020 * Math.sin(2 * anomaly);
        double distance = 1.00014 - 0.01671 * Math.cos(anomaly) - 0.00014 * Math.cos(2 * anomaly);
        return fromEcliptic(time, Math.toRadians(longitude), 0).times(distance * ASTRONOMICAL_UNIT);
    }

    static Ecef moon(double time) {
        double centuries = daysSinceJ2000(time) / 36_525;
        double mean = Math.toRadians(218.31617 + 481_267.88088 * centuries);
        // The Delaunay arguments: the Moon's and the Sun's anomaly, the argument of latitude and the elongation.
        double own = Math.toRadians(134.96292 + 477_198.86753 * centuries);
        double sun = Math.toRadians(357.52543 + 35_999.04944 * centuries);
        double node = Math.toRadians(93.27283 + 483_202.01873 * centuries);
        double twice = 2 * Math.toRadians(297.85027 + 445_267.11135 * centuries);
        double ahead = ARCSECOND
                * (22_640 * Math.sin(own)
                        + 769 * Math.sin(2 * own)
                        - 4586 * Math.sin(own - twice)
                        + 2370 * Math.sin(twice)
                        - 668 * Math.sin(sun)
                        - 412 * Math.sin(2 * node)
                        - 212 * Math.sin(2 * own - twice)
                        - 206 * Math.sin(own + sun - twice)
                        + 192 * Math.sin(own + twice)
                        - 165 * Math.sin(sun - twice));
        double latitude = ARCSECOND
                * (18_520 * Math.sin(node + ahead + ARCSECOND * (412 * Math.sin(2 * node) + 541 * Math.sin(sun)))
                        - 526 * Math.sin(node - twice));
        double kilometres = 385_000
                - 20_905 * Math.cos(own)
                - 3699 * Math.cos(twice - own)
                - 2956 * Math.cos(twice)
                - 570 * Math.cos(2 * own)
                + 246 * Math.cos(2 * own - twice)
                - 205 * Math.cos(sun - twice)
                - 171 * Math.cos(own + twice)
                - 152 * Math.cos(own + sun - twice);
        return fromEcliptic(time, mean + ahead, latitude).times(1000 * kilometres);
    }

    private static Ecef fromEcliptic(double time, double longitude, double latitude) {
        double obliquity = Math.toRadians(23.439 - 3.6e-7 * daysSinceJ2000(time));
        Ecef ecliptic = Ecef.toward(latitude, longitude);
        double cosine = Math.cos(obliquity);
        double sine = Math.sin(obliquity);
        return new Ecef(
                        ecliptic.x(),
                        cosine * ecliptic.y() - sine * ecliptic.z(),
                        sine * ecliptic.y() + cosine * ecliptic.z())
                .rotatedAboutZ(-siderealAngle(time));
    }
}
