package org.ionoflow.ionosphere.score;

import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Signal;
import org.ionoflow.orbit.KlobucharCoefficients;
import org.ionoflow.tec.SignalPair;

/** GPS's broadcast ionosphere model (IS-GPS-200, 20.3.3.5.2.5), whose angles are in semicircles. */
public record Klobuchar(KlobucharCoefficients coefficients) implements SlantModel {
    private static final double NIGHT_SECONDS = 5e-9;
    private static final double PEAK_LOCAL_SECONDS = 50_400;
    private static final double SHORTEST_PERIOD = 72_000;

    @Override
    public double slantTec(double time, Geodetic site, double azimuth, double elevation) {
        double height = elevation / Math.PI;
        double central = 0.0137 / (height + 0.11) - 0.022;
        double latitude = Math.max(-0.416, Math.min(0.416, site.latitude() / Math.PI + central * Math.cos(azimuth)));
        double longitude = site.longitude() / Math.PI + central * Math.sin(azimuth) / Math.cos(latitude * Math.PI);
        double magnetic = latitude + 0.064 * Math.cos((longitude - 1.617) * Math.PI);
        double local = time + longitude * GpsTime.DAY / 2;
        local -= GpsTime.DAY * Math.floor(local / GpsTime.DAY);
        double phase = 2
                * Math.PI
                * (local - PEAK_LOCAL_SECONDS)
                / Math.max(SHORTEST_PERIOD, cubic(coefficients.beta(), magnetic));
        double squared = phase * phase;
        double day = Math.abs(phase) < 1.57
                ? Math.max(0, cubic(coefficients.alpha(), magnetic)) * (1 - squared / 2 + squared * squared / 24)
                : 0;
        double obliquity = 1 + 16 * Math.pow(0.53 - height, 3);
        return obliquity * (NIGHT_SECONDS + day) * Signal.SPEED_OF_LIGHT / SignalPair.L1_METRES_PER_TECU;
    }

    private static double cubic(double[] terms, double x) {
        return terms[0] + x * (terms[1] + x * (terms[2] + x * terms[3]));
    }
}
