package org.ionoflow.ionosphere.calibration;

import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.tec.PiercePoint;
import org.ionoflow.tec.Shell;
import org.ionoflow.tec.TiltedDipole;

/**
 * The electrons above 1000 km along a station's rays, for the saturated plasmasphere of Carpenter and Anderson
 * (1992) on a tilted dipole.
 */
final class Plasmasphere {
    private static final double BOTTOM = 1_000_000;
    private static final double TOP = 20_200_000;

    /** The L shell beyond which the density fades, and over how much. */
    private static final double PLASMAPAUSE = 4.5;

    private static final double PLASMAPAUSE_WIDTH = 0.25;

    private static final int STEPS = 16;

    /** The dipole's axis in the station's horizon. */
    private final double axisEast;

    private final double axisNorth;
    private final double axisUp;

    Plasmasphere(Geodetic site) {
        Ecef axis = TiltedDipole.AXIS;
        double outward = Math.cos(site.longitude()) * axis.x() + Math.sin(site.longitude()) * axis.y();
        axisEast = Math.cos(site.longitude()) * axis.y() - Math.sin(site.longitude()) * axis.x();
        axisNorth = Math.cos(site.latitude()) * axis.z() - Math.sin(site.latitude()) * outward;
        axisUp = Math.cos(site.latitude()) * outward + Math.sin(site.latitude()) * axis.z();
    }

    /** TECU along a unit vector. */
    double content(double east, double north, double up) {
        double near = Shell.range(up, BOTTOM) / PiercePoint.EARTH_RADIUS;
        double length = Shell.range(up, TOP) / PiercePoint.EARTH_RADIUS - near;
        double along = east * axisEast + north * axisNorth + up * axisUp;
        double sum = 0;
        for (int step = 0; step < STEPS; step++) {
            // Steps grow with the range, as the density falls.
            double share = (step + 0.5) / STEPS;
            double range = near + length * share * share;
            double squaredRadius = 1 + range * (2 * up + range);
            double axial = axisUp + range * along;
            double shell = squaredRadius * Math.sqrt(squaredRadius) / Math.max(squaredRadius - axial * axial, 1e-9);
            if (shell < PLASMAPAUSE + 8 * PLASMAPAUSE_WIDTH) {
                sum += share
                        * Math.exp(Math.log(10) * (3.9043 - 0.3145 * shell))
                        / (1 + Math.exp((shell - PLASMAPAUSE) / PLASMAPAUSE_WIDTH));
            }
        }
        // From electrons a cubic centimetre to TECU.
        return sum * 2 / STEPS * length * PiercePoint.EARTH_RADIUS * 1e-10;
    }
}
