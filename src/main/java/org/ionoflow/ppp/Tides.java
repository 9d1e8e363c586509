package org.ionoflow.ppp;

import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.LocalFrame;

/** How far tides move a station from its conventional tide-free position, in metres (IERS Conventions 2010, 7.1). */
public final class Tides {
    private static final double EARTH_RADIUS = 6_378_136.6;

    /** Masses over the Earth's. */
    private static final double SUN_MASS = 332_946.0482;

    private static final double MOON_MASS = 0.0123000371;

    private Tides() {}

    /** Equations 7.5 and 7.6, and the K1 term of table 7.3a. The terms that are left out are each near 1 mm or less. */
    public static Ecef solidEarth(Ecef station, double time) {
        Ecef up = station.unit();
        double sinLatitude = up.z();
        double legendre = 1.5 * sinLatitude * sinLatitude - 0.5;
        double love = 0.6078 - 0.0006 * legendre;
        double shida = 0.0847 + 0.0002 * legendre;
        double hourAngle = SunAndMoon.siderealAngle(time) + Math.atan2(up.y(), up.x());
        double diurnal = -0.012 * 2 * sinLatitude * Math.hypot(up.x(), up.y()) * Math.sin(hourAngle);
        return raisedBy(SunAndMoon.sun(time), SUN_MASS, up, love, shida)
                .plus(raisedBy(SunAndMoon.moon(time), MOON_MASS, up, love, shida))
                .plus(up.times(diurnal));
    }

    private static Ecef raisedBy(Ecef body, double mass, Ecef up, double love, double shida) {
        double ratio = EARTH_RADIUS / body.norm();
        Ecef toward = body.unit();
        double cosine = toward.dot(up);
        double second = mass * EARTH_RADIUS * ratio * ratio * ratio;
        double third = second * ratio;
        double radial =
                second * love * (1.5 * cosine * cosine - 0.5) + third * 0.292 * (2.5 * cosine * cosine - 1.5) * cosine;
        double across = second * 3 * shida * cosine + third * 0.015 * (7.5 * cosine * cosine - 1.5);
        return up.times(radial).plus(toward.minus(up.times(cosine)).times(across));
    }

    /** Equation 7.26, about the secular pole of the conventions' update of 2018. */
    static Ecef pole(Geodetic site, PolePosition pole) {
        double years = SunAndMoon.daysSinceJ2000(pole.time()) / 365.25;
        double first = pole.x() - (0.0550 + 0.001677 * years);
        double second = -(pole.y() - (0.3205 + 0.003460 * years));
        double cosine = Math.cos(site.longitude());
        double sine = Math.sin(site.longitude());
        double along = first * cosine + second * sine;
        return LocalFrame.at(site)
                .toEcef(
                        0.009 * Math.sin(site.latitude()) * (first * sine - second * cosine),
                        -0.009 * Math.cos(2 * site.latitude()) * along,
                        -0.033 * Math.sin(2 * site.latitude()) * along);
    }
}
