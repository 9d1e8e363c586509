package org.ionoflow.ionosphere.calibration;

import java.util.Arrays;

/**
 * Normal equations in which each row is kept only from its first non-zero entry to the diagonal. With the unknowns
 * in order of time, solving them and finding their variances takes time in proportion to the span of the data.
 */
final class Skyline {
    /** Entry (i, j) is {@code rows[i][i - j]}: first of the matrix, then of its Cholesky factor. */
    private final double[][] rows;

    private final double[] rightHandSide;
    private double[][] inverse = {};

    Skyline(int size) {
        rows = new double[size][1];
        rightHandSide = new double[size];
    }

    /** Makes room for the products of an equation's unknowns, as for one whose variance will be asked. */
    void reserve(Equation equation) {
        equation.sort();
        int[] unknowns = equation.unknowns();
        for (int i = 0; i < equation.size(); i++) {
            int unknown = unknowns[i];
            if (rows[unknown].length <= unknown - unknowns[0]) {
                rows[unknown] = Arrays.copyOf(rows[unknown], unknown - unknowns[0] + 1);
            }
        }
    }

    void add(Equation equation) {
        reserve(equation);
        int[] unknowns = equation.unknowns();
        double[] coefficients = equation.coefficients();
        for (int i = 0; i < equation.size(); i++) {
            int unknown = unknowns[i];
            addProducts(rows[unknown], unknowns, coefficients, i);
            rightHandSide[unknown] += coefficients[i] * equation.value();
        }
    }

    private static void addProducts(double[] row, int[] unknowns, double[] coefficients, int last) {
        int unknown = unknowns[last];
        double coefficient = coefficients[last];
        for (int j = 0; j <= last; j++) {
            row[unknown - unknowns[j]] += coefficient * coefficients[j];
        }
    }

    /** The least-squares solution. No equation may be added afterwards. */
    double[] solve() {
        for (int i = 0; i < rows.length; i++) {
            factorRow(i);
        }
        return covarianceTimes(rightHandSide);
    }

    private void factorRow(int i) {
        double[] row = rows[i];
        for (int back = row.length - 1; back > 0; back--) {
            double[] other = rows[i - back];
            row[back] =
                    (row[back] - dot(row, back + 1, other, Math.min(row.length - back, other.length) - 1)) / other[0];
        }
        double pivot = row[0] - dot(row, 1, row, row.length - 1);
        if (!(pivot > 0)) {
            throw new ArithmeticException("the calibration's equations are singular");
        }
        row[0] = Math.sqrt(pivot);
    }

    /** The sum of {@code a[from + k] * b[1 + k]}, in four chains that the processor runs side by side. */
    private static double dot(double[] a, int from, double[] b, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k < count - 3; k += 4) {
            s0 += a[from + k] * b[1 + k];
            s1 += a[from + k + 1] * b[2 + k];
            s2 += a[from + k + 2] * b[3 + k];
            s3 += a[from + k + 3] * b[4 + k];
        }
        for (; k < count; k++) {
            s0 += a[from + k] * b[1 + k];
        }
        return s0 + s1 + s2 + s3;
    }

    /** The solution's covariance matrix times a vector. */
    double[] covarianceTimes(double[] vector) {
        double[] x = vector.clone();
        for (int i = 0; i < rows.length; i++) {
            double sum = x[i];
            for (int back = 1; back < rows[i].length; back++) {
                sum -= rows[i][back] * x[i - back];
            }
            x[i] = sum / rows[i][0];
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            x[i] /= rows[i][0];
            for (int back = 1; back < rows[i].length; back++) {
                x[i - back] -= rows[i][back] * x[i];
            }
        }
        return x;
    }

    /** The variance of a combination of unknowns, any two of which have stood in one equation. */
    double variance(Equation combination) {
        if (inverse.length == 0) {
            invert();
        }
        combination.sort();
        int[] unknowns = combination.unknowns();
        double[] coefficients = combination.coefficients();
        double sum = 0;
        for (int i = 0; i < combination.size(); i++) {
            double[] row = inverse[unknowns[i]];
            double across = 0;
            for (int j = 0; j < i; j++) {
                across += coefficients[j] * row[unknowns[i] - unknowns[j]];
            }
            sum += coefficients[i] * (2 * across + coefficients[i] * row[0]);
        }
        return sum;
    }

    /** The entries of the inverse that lie under the skyline, by Takahashi's recursion from the last column back. */
    private void invert() {
        inverse = new double[rows.length][];
        int[] reaching = new int[rows.length];
        double[] column = new double[rows.length];
        double[] product = new double[rows.length];
        int count = 0;
        for (int j = rows.length - 1; j >= 0; j--) {
            inverse[j] = new double[rows[j].length];
            int kept = 0;
            for (int a = 0; a < count; a++) {
                int i = reaching[a];
                if (i - j < rows[i].length) {
                    column[kept] = rows[i][i - j] / rows[j][0];
                    product[kept] = 0;
                    reaching[kept++] = i;
                }
            }
            for (int a = 0; a < kept; a++) {
                multiplyRow(a, kept, reaching, column, product);
            }
            inverse[j][0] = 1 / (rows[j][0] * rows[j][0]);
            for (int a = 0; a < kept; a++) {
                inverse[reaching[a]][reaching[a] - j] = -product[a];
                inverse[j][0] += column[a] * product[a];
            }
            reaching[kept] = j;
            count = kept + 1;
        }
    }

    private void multiplyRow(int a, int count, int[] reaching, double[] column, double[] product) {
        int i = reaching[a];
        double[] row = inverse[i];
        double factor = column[a];
        double sum = row[0] * factor;
        for (int b = a + 1; b < count; b++) {
            double entry = row[i - reaching[b]];
            sum += entry * column[b];
            product[b] += entry * factor;
        }
        product[a] += sum;
    }
}
