package org.ionoflow.ppp;

import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;

/**
 * The delay in the neutral atmosphere at a station: Saastamoinen's hydrostatic zenith delay under the standard
 * atmosphere (IERS Conventions 2010, equation 9.11), and the mapping functions of Niell (1996).
 */
public final class Troposphere {
    /** Niell's a, b and c at latitudes of 15, 30, 45, 60 and 75 degrees. */
    private static final double[][] MEAN = {
        {1.2769934e-3, 1.2683230e-3, 1.2465397e-3, 1.2196049e-3, 1.2045996e-3},
        {2.9153695e-3, 2.9152299e-3, 2.9288445e-3, 2.9022565e-3, 2.9024912e-3},
        {62.610505e-3, 62.837393e-3, 63.721774e-3, 63.824265e-3, 64.258455e-3}
    };

    private static final double[][] SEASONAL = {
        {0, 1.2709626e-5, 2.6523662e-5, 3.4000452e-5, 4.1202191e-5},
        {0, 2.1414979e-5, 3.0160779e-5, 7.2562722e-5, 11.723375e-5},
        {0, 9.0128400e-5, 4.3497037e-5, 84.795348e-5, 170.37206e-5}
    };
    private static final double[][] WET = {
        {5.8021897e-4, 5.6794847e-4, 5.8118019e-4, 5.9727542e-4, 6.1641693e-4},
        {1.4275268e-3, 1.5138625e-3, 1.4572752e-3, 1.5007428e-3, 1.7599082e-3},
        {4.3472961e-2, 4.6729510e-2, 4.3908931e-2, 4.4626982e-2, 5.4736038e-2}
    };
    private static final double[] PER_KILOMETRE = {2.53e-5, 5.49e-3, 1.14e-3};

    /** The day of the year on which the northern atmosphere is coldest. */
    private static final double COLDEST_DAY = 28;

    private final double[] hydrostatic = new double[3];
    private final double[] wet = new double[3];
    private final double height;
    private final double zenithHydrostatic;

    public Troposphere(Geodetic site, double time) {
        double season = Math.cos(2 * Math.PI * (GpsTime.day(time).getDayOfYear() - COLDEST_DAY) / 365.25);
        for (int i = 0; i < 3; i++) {
            hydrostatic[i] = at(MEAN[i], site) - at(SEASONAL[i], site) * (site.latitude() < 0 ? -season : season);
            wet[i] = at(WET[i], site);
        }
        height = Math.max(-1000, Math.min(10_000, site.height()));
        double hectopascals = 1013.25 * Math.pow(1 - 2.25577e-5 * height, 5.25588);
        zenithHydrostatic = 0.0022768 * hectopascals / (1 - 0.00266 * Math.cos(2 * site.latitude()) - 2.8e-7 * height);
    }

    private static double at(double[] byLatitude, Geodetic site) {
        double place = Math.max(0, Math.min(4, Math.abs(site.latitudeDegrees()) / 15 - 1));
        int below = Math.min(3, (int) place);
        return byLatitude[below] + (place - below) * (byLatitude[below + 1] - byLatitude[below]);
    }

    /** Metres. */
    public double zenithHydrostatic() {
        return zenithHydrostatic;
    }

    /** Each mapping takes the sine of the elevation. */
    public double hydrostaticMapping(double sine) {
        return fraction(hydrostatic, sine) + (1 / sine - fraction(PER_KILOMETRE, sine)) * height / 1000;
    }

    public double wetMapping(double sine) {
        return fraction(wet, sine);
    }

    /** Chen and Herring (1997), 1 / (sin e tan e + 0.0032), over cos e. A line of sight's north or east part completes it. */
    static double gradientMapping(double sine) {
        return 1 / (sine * sine + 0.0032 * Math.sqrt(1 - sine * sine));
    }

    private static double fraction(double[] abc, double sine) {
        return (1 + abc[0] / (1 + abc[1] / (1 + abc[2]))) / (sine + abc[0] / (sine + abc[1] / (sine + abc[2])));
    }
}
