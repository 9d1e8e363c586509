package org.ionoflow.format.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ionoflow.SharedData;
import org.ionoflow.format.content.Content;
import org.ionoflow.format.content.Contents;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ppp.ClockSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockReaderTest {
    private static final double START = GpsTime.of(2024, 2, 29, 23, 50, 0);

    private static List<ClockSeries> clocks(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.of("C19", "E05", "G01", "R24")
                .map(name -> {
                    double[] times = IntStream.range(0, 40)
                            .filter(i -> i < 3 || random.nextInt(8) > 0)
                            .mapToDouble(i -> START + 30 * i)
                            .toArray();
                    return new ClockSeries(
                            Satellite.parse(name),
                            times,
                            random.doubles(times.length, -0.006, 0.006).toArray());
                })
                .toList();
    }

    private static ClockFile read(String text) throws IOException {
        return ClockReader.read(Lines.of("test.clk", text));
    }

    @Property(tries = 30, seed = "1")
    void everyVersionAndLineEndGivesTheValuesBack(
            @ForAll long seed, @ForAll @IntRange(max = 2) int version, @ForAll boolean windows) throws IOException {
        List<ClockSeries> clocks = clocks(seed);
        String text = ClockText.of(new double[] {2, 3, 3.04}[version], "COD", clocks);
        ClockFile file = read(windows ? "\uFEFF" + text.replace("\n", "\r\n").replace("E-", "D-") : text);

        assertThat(file.centre()).isEqualTo("COD");
        assertThat(file.interval()).isEqualTo(30);
        assertThat(file.warnings()).isEmpty();
        for (int i = 0; i < clocks.size(); i++) {
            assertThat(file.clocks().get(i).satellite()).isEqualTo(clocks.get(i).satellite());
            assertThat(file.clocks().get(i).times()).isEqualTo(clocks.get(i).times());
            assertThat(file.clocks().get(i).offsets())
                    .containsExactly(clocks.get(i).offsets(), within(1e-15));
        }
    }

    @Property(tries = 200, seed = "1")
    void aFileCutAnywhereGivesNoWrongValue(@ForAll @IntRange(min = 900, max = 3000) int length) throws IOException {
        List<ClockSeries> clocks = clocks(1);
        ClockFile file = read(ClockText.of(3, "COD", clocks).substring(0, length));

        for (int i = 0; i < file.clocks().size(); i++) {
            double[] offsets = file.clocks().get(i).offsets();
            assertThat(offsets).containsExactly(Arrays.copyOf(clocks.get(i).offsets(), offsets.length), within(1e-15));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "AS G01  2024 02 29 23 50 30|AS G01  2024 02 29 23 40 30|test.clk:14: the epoch 2024-02-29T23:40:30 comes after",
                "AS G01  2024 02 29 23 50 30|AS G01  2024 02 30 23 50 30|test.clk:14:",
                "AS G01  2024 02 29 23 50 30|<html>|test.clk:14: expected a clock record",
                "AS|AR|holds no satellite clock",
                "END OF HEADER|COMMENT|cut off inside its header",
                "GPS|XYZ|test.clk:2: the time system 'XYZ' is not known"
            })
    void damageIsLocated(String sound, String damaged, String message) {
        assertThatThrownBy(() -> read(ClockText.of(3, "COD", clocks(1)).replace(sound, damaged)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void realFilesGiveTheirValues() throws IOException {
        ClockFile file =
                ((Content.OfClocks) Contents.read(SharedData.file("formats/COD20352.CLK"), "COD20352.CLK", "")).file();
        ClockSeries last = file.clocks().get(file.clocks().size() - 1);

        assertThat(file.clocks()).hasSize(52);
        assertThat(last.satellite()).hasToString("R24");
        assertThat(last.offsets()).endsWith(-0.175808940568E-03);
    }
}
