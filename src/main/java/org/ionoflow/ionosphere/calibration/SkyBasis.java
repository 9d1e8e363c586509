package org.ionoflow.ionosphere.calibration;

import java.util.List;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.tec.PiercePoint;
import org.ionoflow.tec.Shell;

/**
 * The shapes that TEC may take in one station's sky: Legendre polynomials in the pierce point's distance north and
 * east, on a shell in the F region and a broad one above it. Time runs with the Sun, so that the daily cycle itself
 * explains most of the east-west gradient and curvature.
 */
final class SkyBasis {
    /** Metres. */
    static final double SHELL_HEIGHT = 450_000;

    private static final double TOPSIDE_HEIGHT = 1_000_000;

    /** Radians of arc from the station that the polynomials span: a ray at 15 degrees reaches 12. */
    private static final double REACH = 0.21;

    private static final double TOPSIDE_REACH = 0.33;

    /** Shapes whose sizes are estimated together. */
    enum Family {
        LEVEL,
        GRADIENT,
        NORTH,
        EAST,
        TOPSIDE
    }

    /**
     * One product of polynomials.
     *
     * @param size its usual amplitude, as a share of the TEC overhead
     * @param hours how long it lasts
     */
    record Shape(Family family, int north, int east, double size, double hours) {}

    static final List<Shape> SHAPES = List.of(
            new Shape(Family.LEVEL, 0, 0, 0.35, 3.5),
            new Shape(Family.GRADIENT, 1, 0, 0.2, 2.5),
            new Shape(Family.NORTH, 2, 0, 0.14, 2),
            new Shape(Family.NORTH, 3, 0, 0.07, 1.5),
            new Shape(Family.NORTH, 4, 0, 0.035, 1.2),
            new Shape(Family.NORTH, 5, 0, 0.02, 1.2),
            new Shape(Family.NORTH, 6, 0, 0.014, 1.2),
            new Shape(Family.EAST, 0, 1, 0.1, 1.5),
            new Shape(Family.EAST, 1, 1, 0.07, 1.5),
            new Shape(Family.EAST, 2, 1, 0.045, 1.2),
            new Shape(Family.EAST, 3, 1, 0.025, 1.2),
            new Shape(Family.EAST, 0, 2, 0.035, 1.2),
            new Shape(Family.EAST, 1, 2, 0.025, 1.2),
            new Shape(Family.TOPSIDE, 0, 0, 0.1, 5),
            new Shape(Family.TOPSIDE, 1, 0, 0.05, 5));

    /** How many of the first shapes also have a part that lasts all day, as the anomaly's crests and trough do. */
    static final int LASTING = 4;

    private final double secondsPerRadianEast;
    private final double[] northward = new double[7];
    private final double[] eastward = new double[3];

    SkyBasis(Geodetic site) {
        double cosine = Math.cos(site.latitude());
        // Meridians crowd together toward a pole, where the Sun no longer orders the ionosphere.
        secondsPerRadianEast = GpsTime.DAY / (2 * Math.PI) * cosine / (cosine * cosine + 0.05);
    }

    /** Radians of arc from the station to the pierce point, for each unit of a ray's horizontal components. */
    static double spread(double up, double height) {
        return Shell.range(up, height) / (PiercePoint.EARTH_RADIUS + height);
    }

    /** Seconds by which local time at a ray's pierce point is ahead of the station's. */
    double lead(double east, double up) {
        return east * spread(up, SHELL_HEIGHT) * secondsPerRadianEast;
    }

    /** Slant TEC along a ray for one unit of each shape. */
    double[] along(double east, double north, double up) {
        double[] values = new double[SHAPES.size()];
        fill(values, false, east, north, up);
        fill(values, true, east, north, up);
        return values;
    }

    private void fill(double[] values, boolean topside, double east, double north, double up) {
        double height = topside ? TOPSIDE_HEIGHT : SHELL_HEIGHT;
        double scale = spread(up, height) / (topside ? TOPSIDE_REACH : REACH);
        legendre(north * scale, northward);
        legendre(east * scale, eastward);
        double slant = Shell.slantFactor(up, height);
        for (int i = 0; i < values.length; i++) {
            Shape shape = SHAPES.get(i);
            if ((shape.family == Family.TOPSIDE) == topside) {
                values[i] = slant * northward[shape.north] * eastward[shape.east];
            }
        }
    }

    private static void legendre(double x, double[] values) {
        values[0] = 1;
        values[1] = x;
        for (int n = 2; n < values.length; n++) {
            values[n] = ((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n;
        }
    }
}
