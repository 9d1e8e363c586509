package org.ionoflow.tec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ionoflow.gnss.Satellite;
import org.junit.jupiter.api.Test;

class IrregularitiesTest {
    /** Three hours of one satellite, flagged as irregular between two rows. */
    private static List<Irregularity> find(DoubleUnaryOperator vertical, int firstRough, int lastRough) {
        RayTable rays = RayTable.ofSize(360);
        for (int row = 0; row < rays.size(); row++) {
            boolean rough = row >= firstRough && row <= lastRough;
            rays.time()[row] = 30.0 * row;
            rays.satellite()[row] = Satellite.parse("G01");
            rays.latitude()[row] = row / 1024f;
            rays.vertical()[row] = (float) vertical.applyAsDouble(row);
            rays.roti()[row] = rough ? 2 : 0;
            rays.flags()[row] = (byte) (rough ? RayFlag.IRREGULAR.bit() : 0);
        }
        return Irregularities.find(rays);
    }

    private static double notch(double row, int centre, double depth) {
        return depth * Math.max(0, 1 - Math.abs(row - centre) / 20);
    }

    @Test
    void givesADepletionsTimesPlaceAndDepth() {
        assertThat(find(row -> 40 - notch(row, 120, 15), 100, 140))
                .containsExactlyInAnyOrder(
                        new Irregularity(
                                Irregularity.Kind.DEPLETION,
                                Satellite.parse("G01"),
                                3000,
                                4200,
                                new PiercePoint(120 / 1024.0, 0),
                                15,
                                2),
                        new Irregularity(
                                Irregularity.Kind.IRREGULAR,
                                Satellite.parse("G01"),
                                3000,
                                4200,
                                new PiercePoint(100 / 1024.0, 0),
                                Double.NaN,
                                2));
    }

    @Test
    void tellsNeighbouringBubblesApart() {
        assertThat(find(row -> 40 - notch(row, 120, 20) - notch(row, 156, 20), 100, 176))
                .filteredOn(event -> event.kind() == Irregularity.Kind.DEPLETION)
                .extracting(Irregularity::depth)
                .containsExactly(16.0, 16.0);
    }

    @Test
    void aRoughSlopeIsNoDepletion() {
        assertThat(find(row -> 80 - row / 5 + row % 2, 100, 200))
                .extracting(Irregularity::kind)
                .containsExactly(Irregularity.Kind.IRREGULAR);
    }

    @Test
    void aSmoothTroughOrALoneStepIsNoEvent() {
        assertThat(find(row -> 40 - notch(row, 120, 15), 115, 125)).isEmpty();
    }
}
