package org.ionoflow.ionosphere.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.ionoflow.gnss.Ecef;

/**
 * The International Geomagnetic Reference Field, 14th generation, by IAGA's working group V-MOD. The formulas are the
 * standard ones for Schmidt semi-normalised spherical harmonics.
 */
final class Igrf {
    private static final int DEGREE = 13;
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2025;
    private static final int YEARS_PER_COLUMN = 5;

    /** The secular variation is published for five years. It is followed for ten, and the field is then held. */
    private static final int LONGEST_EXTRAPOLATION = 10;

    /** Metres. */
    private static final double REFERENCE_RADIUS = 6_371_200;

    /** Gauss coefficients in nanotesla, by degree and order. */
    private final double[][] g = new double[DEGREE + 1][DEGREE + 1];

    private final double[][] h = new double[DEGREE + 1][DEGREE + 1];

    Igrf(double year) {
        double held = Math.max(FIRST_YEAR, Math.min(LAST_YEAR + LONGEST_EXTRAPOLATION, year));
        int column = (int) ((Math.min(held, LAST_YEAR) - FIRST_YEAR) / YEARS_PER_COLUMN);
        double since = held - FIRST_YEAR - column * YEARS_PER_COLUMN;
        for (String line : table().split("\n", -1)) {
            if (line.startsWith("g ") || line.startsWith("h ")) {
                String[] fields = line.trim().split(" +", -1);
                double value = Double.parseDouble(fields[3 + column]);
                double next = Double.parseDouble(fields[4 + column]);
                double yearly = held >= LAST_YEAR ? next : (next - value) / YEARS_PER_COLUMN;
                double[][] coefficients = line.startsWith("g") ? g : h;
                coefficients[Integer.parseInt(fields[1])][Integer.parseInt(fields[2])] = value + since * yearly;
            }
        }
    }

    private static String table() {
        try (InputStream in = Objects.requireNonNull(Igrf.class.getResourceAsStream("igrf14coeffs.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The Earth-fixed unit vector toward the northern pole of the centred dipole. */
    Ecef dipoleAxis() {
        double norm = new Ecef(g[1][1], h[1][1], g[1][0]).norm();
        return new Ecef(-g[1][1] / norm, -h[1][1] / norm, -g[1][0] / norm);
    }

    /**
     * The magnetic dip in radians, positive downward, along a geocentric parallel short of the poles.
     *
     * @param radius metres from the Earth's centre
     */
    DoubleUnaryOperator dipAlong(double latitude, double radius) {
        double[][] sums = sumsByOrder(latitude, radius);
        return longitude -> {
            double[] field = field(sums, Math.cos(longitude), Math.sin(longitude));
            return Math.atan2(field[2], Math.sqrt(field[0] * field[0] + field[1] * field[1]));
        };
    }

    /** The declination in radians, positive toward the east. */
    double declination(double latitude, double longitude, double radius) {
        double[] field = field(sumsByOrder(latitude, radius), Math.cos(longitude), Math.sin(longitude));
        return Math.atan2(field[1], field[0]);
    }

    private double[][] sumsByOrder(double latitude, double radius) {
        double sine = Math.cos(latitude);
        double cosine = Math.sin(latitude);
        // By order: what multiplies cos(m lon) and sin(m lon) in the north, east and down components.
        double[][] sums = new double[DEGREE + 1][6];
        double sectoral = 1;
        for (int m = 0; m <= DEGREE; m++) {
            sectoral *= m == 0 ? 1 : sine * (m == 1 ? 1 : Math.sqrt(1 - 0.5 / m));
            double legendre = sectoral;
            double before = 0;
            for (int n = m; n <= DEGREE; n++) {
                double root = Math.sqrt(n * n - m * m);
                double slope = (n * cosine * legendre - root * before) / sine;
                double scale = Math.pow(REFERENCE_RADIUS / radius, n + 2);
                sums[m][0] += scale * g[n][m] * slope;
                sums[m][1] += scale * h[n][m] * slope;
                sums[m][2] -= scale * m * h[n][m] * legendre / sine;
                sums[m][3] += scale * m * g[n][m] * legendre / sine;
                sums[m][4] -= scale * (n + 1) * g[n][m] * legendre;
                sums[m][5] -= scale * (n + 1) * h[n][m] * legendre;
                double next = ((2 * n + 1) * cosine * legendre - root * before) / Math.sqrt((n + 1) * (n + 1) - m * m);
                before = legendre;
                legendre = next;
            }
        }
        return sums;
    }

    /** North, east and down. */
    private static double[] field(double[][] sums, double cosine, double sine) {
        double north = 0;
        double east = 0;
        double down = 0;
        double real = 1;
        double imaginary = 0;
        for (double[] order : sums) {
            north += order[0] * real + order[1] * imaginary;
            east += order[2] * real + order[3] * imaginary;
            down += order[4] * real + order[5] * imaginary;
            double next = real * cosine - imaginary * sine;
            imaginary = real * sine + imaginary * cosine;
            real = next;
        }
        return new double[] {north, east, down};
    }
}
