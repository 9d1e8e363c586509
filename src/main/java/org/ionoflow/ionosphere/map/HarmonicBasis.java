package org.ionoflow.ionosphere.map;

import org.ionoflow.gnss.Ecef;
import org.ionoflow.tec.TiltedDipole;

/** Fully normalised spherical harmonics in the solar-geomagnetic frame: about the dipole's axis, turning with the Sun. */
final class HarmonicBasis {
    private static final Ecef POLE = TiltedDipole.AXIS;
    private static final double POLE_AXIAL = Math.hypot(POLE.x(), POLE.y());

    private final int degree;
    private final double[][] fromLast;
    private final double[][] fromSecondLast;

    HarmonicBasis(int degree) {
        this.degree = degree;
        fromLast = new double[degree + 1][degree + 1];
        fromSecondLast = new double[degree + 1][degree + 1];
        for (int m = 0; m <= degree; m++) {
            fromLast[m][m] = m == 0 ? 1 : Math.sqrt(m == 1 ? 3 : (2 * m + 1.0) / (2 * m));
            for (int n = m + 1; n <= degree; n++) {
                fromLast[m][n] = Math.sqrt((4.0 * n * n - 1) / (n * n - m * m));
                fromSecondLast[m][n] = n == m + 1 ? 0 : fromLast[m][n] / fromLast[m][n - 1];
            }
        }
    }

    int size() {
        return (degree + 1) * (degree + 1);
    }

    /** The functions of degree n have the indices from n squared on. */
    static int degreeOf(int index) {
        return (int) Math.sqrt(index);
    }

    /** By the standard recursion in degree, with the powers of x + iy in place of sines and cosines. */
    double[] at(Place place) {
        double outward = (POLE.x() * place.x() + POLE.y() * place.y()) / POLE_AXIAL;
        double east = (POLE.x() * place.y() - POLE.y() * place.x()) / POLE_AXIAL;
        Place turned = new Place(
                        POLE.z() * outward - POLE_AXIAL * place.z(),
                        east,
                        POLE_AXIAL * outward + POLE.z() * place.z(),
                        0,
                        0,
                        0,
                        0)
                .at(place.hours());
        double[] values = new double[size()];
        double real = 1;
        double imaginary = 0;
        double sectoral = 1;
        for (int m = 0; m <= degree; m++) {
            sectoral *= fromLast[m][m];
            double legendre = sectoral;
            double before = 0;
            for (int n = m; n <= degree; n++) {
                if (n > m) {
                    double next = fromLast[m][n] * turned.z() * legendre - fromSecondLast[m][n] * before;
                    before = legendre;
                    legendre = next;
                }
                values[n * n + n - m] = legendre * imaginary;
                values[n * n + n + m] = legendre * real;
            }
            double nextReal = real * turned.sunX() - imaginary * turned.sunY();
            imaginary = real * turned.sunY() + imaginary * turned.sunX();
            real = nextReal;
        }
        return values;
    }
}
