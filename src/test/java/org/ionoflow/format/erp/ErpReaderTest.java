package org.ionoflow.format.erp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ppp.PolePosition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErpReaderTest {
    private static final String HEAD =
            "VERSION 2\nA week of made-up values\n  MJD    X-P   Y-P UT1UTC  LOD\n         E-6\"  E-6\"  E-7S\n";

    @Property(tries = 30, seed = "1")
    void theNearestPoleIsGivenInArcseconds(
            @ForAll @IntRange(min = -300_000, max = 300_000) int x, @ForAll @IntRange(max = 600_000) int y)
            throws IOException {
        String text = HEAD + "58849.50 1 2 -1773661 4430\n58850.50 " + x + " " + y + " -1773661 4430\n";
        ErpFile file = ErpReader.read(Lines.of("a.erp", text));
        PolePosition pole = file.nearest(GpsTime.of(2020, 1, 2, 3, 0, 0));

        assertThat(ErpReader.recognises(text.lines().toList())).isTrue();
        assertThat(file.from()).isEqualTo(GpsTime.of(2020, 1, 1, 0, 0, 0));
        assertThat(file.to()).isEqualTo(GpsTime.of(2020, 1, 3, 0, 0, 0));
        assertThat(new double[] {pole.x(), pole.y()}).containsExactly(new double[] {x / 1e6, y / 1e6}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "58849.50 75668 2825, a.erp:5: expected a date",
        "58849.50 75668 9282526 1, a.erp:5: the date or the pole",
        "'', holds no position"
    })
    void damageIsLocated(String row, String message) {
        assertThatThrownBy(() -> ErpReader.read(Lines.of("a.erp", HEAD + row))).hasMessageContaining(message);
    }
}
