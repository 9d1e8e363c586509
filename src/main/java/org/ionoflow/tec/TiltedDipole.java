package org.ionoflow.tec;

import org.ionoflow.gnss.Ecef;

/** The Earth's magnetic field as a centred dipole, from the first-degree IGRF coefficients. */
public final class TiltedDipole {
    /** The northern geomagnetic pole in 2020, degrees. It moves by about 0.05 degrees a year. */
    private static final double POLE_LATITUDE = Math.toRadians(80.59);

    private static final double POLE_LONGITUDE = Math.toRadians(-72.68);

    /** The Earth-fixed unit vector toward the northern geomagnetic pole. */
    public static final Ecef AXIS = new Ecef(
            Math.cos(POLE_LATITUDE) * Math.cos(POLE_LONGITUDE),
            Math.cos(POLE_LATITUDE) * Math.sin(POLE_LONGITUDE),
            Math.sin(POLE_LATITUDE));

    private TiltedDipole() {}

    /** The magnetic latitude of a place; all angles in radians. */
    public static double magneticLatitude(double latitude, double longitude) {
        double sine = AXIS.z() * Math.sin(latitude)
                + Math.cos(POLE_LATITUDE) * Math.cos(latitude) * Math.cos(longitude - POLE_LONGITUDE);
        return Math.asin(Math.max(-1, Math.min(1, sine)));
    }
}
