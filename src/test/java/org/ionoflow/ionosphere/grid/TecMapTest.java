package org.ionoflow.ionosphere.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TecMapTest {
    private static float[] filled(Grid grid, java.util.function.DoubleBinaryOperator field) {
        float[] values = new float[grid.cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = (float)
                    field.applyAsDouble(grid.latitude(cell / grid.columns()), grid.longitude(cell % grid.columns()));
        }
        return values;
    }

    @Test
    void aRegionRunsEastwardAcrossTheDateLine() {
        Region fiji = new Region(-25, -10, 170, -170);
        assertThat(fiji).isEqualTo(new Region(-25, -10, -190, -170));
        assertThat(fiji.width()).isEqualTo(20);
        assertThat(fiji.contains(-18, -175)).isTrue();
        assertThat(fiji.contains(-18, 0)).isFalse();
        assertThat(fiji.widened(70, 175)).isEqualTo(new Region(-90, 60, -180, 180));
        assertThatThrownBy(() -> new Region(10, 0, 0, 1)).hasMessageContaining("south first");
    }

    @Test
    void aGridEndsOnMultiplesOfItsStepAndStopsAtThePole() {
        assertThat(Grid.covering(new Region(0.3, 6.9, 99.5, 110), 1)).isEqualTo(new Grid(0, 99, 1, 1, 8, 12));
        assertThat(Grid.covering(new Region(0.3, 0.7, 0.3, 0.7), 0.1)).isEqualTo(new Grid(0.3, 0.3, 0.1, 0.1, 5, 5));
        assertThat(Grid.covering(new Region(70, 90, -180, 180), 4)).isEqualTo(new Grid(68, -180, 4, 4, 6, 91));
    }

    @Test
    void interpolatesAPlaneExactlyInAnyLongitudeConvention() {
        Grid grid = Grid.covering(new Region(-25, -10, 170, -170), 5);
        float[] values = filled(grid, (latitude, longitude) -> 2 * latitude + longitude);
        assertThat(grid.interpolate(values, -12, -176)).isCloseTo(160, within(1e-9));
        assertThat(grid.interpolate(values, -10, 190)).isEqualTo(170);
        assertThat(grid.interpolate(values, -12, 169)).isNaN();
        assertThat(grid.interpolate(values, -9, 175)).isNaN();
        assertThat(grid.nearestCell(-19, -176)).isEqualTo(grid.columns() + 3);
        assertThat(grid.nearestCell(-19, 160)).isEqualTo(-1);
    }

    @Test
    void aMissingNodeSpoilsOnlyThePointsThatWeighIt() {
        Grid grid = new Grid(0, 0, 1, 1, 2, 2);
        float[] values = {1, 3, 5, Float.NaN};
        assertThat(grid.interpolate(values, 0, 0.5)).isEqualTo(2);
        assertThat(grid.interpolate(values, 0.5, 0.5)).isNaN();
    }

    @Test
    void aGlobalGridWrapsAndReachesThePoles() {
        Grid grid = new Grid(-87.5, 0, 87.5, 90, 3, 4);
        float[] values = filled(grid, (latitude, longitude) -> longitude);
        assertThat(grid.interpolate(values, 0, -45)).isEqualTo(135);
        assertThat(grid.interpolate(values, 90, 45)).isEqualTo(45);
    }

    @Test
    void turningWithTheSunFollowsAPatternFixedInLocalTime() {
        Grid grid = Grid.covering(new Region(0, 5, 0, 90), 5);
        float[][] tec = {
            filled(grid, (latitude, longitude) -> Math.abs(longitude - 60)),
            filled(grid, (latitude, longitude) -> Math.abs(longitude - 30))
        };
        TecMap map = new TecMap(grid, new double[] {0, 7200}, tec, null, 450e3);
        assertThat(map.tecAt(3600, 2, 45)).isEqualTo(15);
        assertThat(map.sunTurnedTecAt(3600, 2, 45)).isCloseTo(0, within(1e-9));
        assertThat(map.sunTurnedTecAt(3600, 2, 0)).isEqualTo(45);
        assertThat(map.tecAt(7201, 2, 45)).isNaN();
        assertThat(map.rmsAt(0, 2, 45)).isNaN();
    }
}
