package org.ionoflow.ionosphere.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class SkylineTest {
    @Property(seed = "3", tries = 30)
    void agreesWithADenseInverse(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(40);
        Skyline skyline = new Skyline(size);
        DMatrixRMaj dense = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        List<Equation> equations = new ArrayList<>();
        for (int n = 0; n < 2 * size; n++) {
            Equation equation = new Equation().equalTo(random.nextGaussian()).plus(n % size, 1);
            if (n >= size) {
                random.ints(3, 0, size)
                        .filter(other -> other != equation.unknowns()[0])
                        .distinct()
                        .boxed()
                        .toList()
                        .forEach(other -> equation.plus(other, random.nextGaussian()));
            }
            skyline.add(equation);
            equations.add(equation);
            DMatrixRMaj row = column(equation, size);
            CommonOps_DDRM.multAddTransB(row, row, dense);
            CommonOps_DDRM.addEquals(right, equation.value(), row);
        }
        CommonOps_DDRM.invert(dense);
        assertThat(skyline.solve()).containsExactly(CommonOps_DDRM.mult(dense, right, null).data, within(1e-9));
        for (Equation equation : equations) {
            DMatrixRMaj row = column(equation, size);
            assertThat(skyline.variance(equation))
                    .isCloseTo(CommonOps_DDRM.dot(row, CommonOps_DDRM.mult(dense, row, null)), within(1e-9));
        }
    }

    private static DMatrixRMaj column(Equation equation, int size) {
        DMatrixRMaj column = new DMatrixRMaj(size, 1);
        for (int i = 0; i < equation.size(); i++) {
            column.set(equation.unknowns()[i], equation.coefficients()[i]);
        }
        return column;
    }
}
