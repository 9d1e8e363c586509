package org.ionoflow.numeric;

/** Solves a symmetric positive definite system whose entries lie near the diagonal, in time linear in its size. */
public final class BandCholesky {
    private BandCholesky() {}

    /**
     * Replaces b by x of Ax = b, and A by its factor.
     *
     * @param bands {@code bands[k][i]} is the entry of A in row i and column i + k
     * @throws ArithmeticException where the matrix is not positive definite
     */
    public static void solve(double[][] bands, double[] vector) {
        int size = vector.length;
        for (int i = 0; i < size; i++) {
            double pivot = bands[0][i];
            if (!(pivot > 0)) {
                throw new ArithmeticException("the matrix is not positive definite at row " + i);
            }
            int reach = Math.min(bands.length, size - i);
            for (int k = 1; k < reach; k++) {
                double times = bands[k][i] / pivot;
                for (int j = k; j < reach; j++) {
                    bands[j - k][i + k] -= times * bands[j][i];
                }
                vector[i + k] -= times * vector[i];
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int k = 1; k < Math.min(bands.length, size - i); k++) {
                vector[i] -= bands[k][i] * vector[i + k];
            }
            vector[i] /= bands[0][i];
        }
    }
}
