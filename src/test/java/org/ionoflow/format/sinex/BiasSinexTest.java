package org.ionoflow.format.sinex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ionoflow.format.Damage;
import org.ionoflow.format.Orekit;
import org.ionoflow.format.PublicFiles;
import org.ionoflow.format.bias.BiasFile;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.BiasProduct.AntennaModel;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Omission;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.files.sinex.SinexBias;
import org.orekit.files.sinex.SinexBiasParser;
import org.orekit.gnss.PredefinedObservationType;
import org.orekit.gnss.SatInSystem;
import org.orekit.gnss.SatelliteSystem;

class BiasSinexTest {
    private static final double DAY = GpsTime.of(2024, 1, 10, 0, 0, 0);
    private static final String SAMPLE = """
            %=BIA 1.00 TST 24:012:49556   TST 2024:010:00000 2024:012:00000 R 00000006
            +BIAS/DESCRIPTION
             TIME_SYSTEM                             G
            -BIAS/DESCRIPTION
            +BIAS/SOLUTION
            *BIAS SVN_ PRN STATION__ OBS1 OBS2 BIAS_START____ BIAS_END______ UNIT __ESTIMATED_VALUE____ _STD_DEV___
             DSB  G063 G01           C1C  C2W  2024:010:00000 2024:010:86399 ns   -7.25000000000000E+00 2.500000E-01
             DSB  G063 G01           C1C  C2W  2024:011:00000 2024:011:86400 ns                 -7.5000
             OSB  E        KTPK00MYS C5Q       0000:000:00000 0000:000:00000 ns   0.125000000000000E+02 .500000E-01
             OSB  R747 R02 ktpk      C1P       2024:010:43200 2024:011:00000 ns                  3.0000 ***********
             OSB  G063 G01           L1C       2024:010:00000 2024:011:00000 cyc                 0.5000      0.0100
             ISB  E    E   KTPK      C1C  C5Q  2024:010:00000 2024:011:00000 ns                  1.0000      0.0100
            -BIAS/SOLUTION
            %=ENDBIA
            """;

    private static BiasFile read(String text) throws IOException {
        return BiasSinexReader.read(Lines.of("bia", text));
    }

    private static String write(List<CodeBias> biases) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BiasSinexWriter.write(
                biases, "IFL", List.of("SIMULATED\n-FILE/COMMENT"), Instant.parse("2024-01-11T01:00:00Z"), out);
        return out.toString(StandardCharsets.US_ASCII);
    }

    private static CodeBias bias(
            char system,
            @Nullable String satellite,
            @Nullable String station,
            String first,
            @Nullable String second,
            double fromDay,
            double toDay,
            double value,
            double sigma) {
        return new CodeBias(
                Objects.requireNonNull(GnssSystem.ofLetter(system)),
                satellite == null ? null : Satellite.parse(satellite),
                station,
                Signal.parse(first),
                second == null ? null : Signal.parse(second),
                DAY + fromDay * GpsTime.DAY,
                DAY + toDay * GpsTime.DAY,
                value,
                sigma);
    }

    @Test
    void readsTheDraftVersion() throws IOException {
        BiasFile file = read("""
                %=BIA 0.01 TST 24:012:00000 TST 24:010:00000 24:011:00000 P 00000 0
                +BIAS/SOLUTION
                *BIAS SVN_ PRN SITE DOMES____ OBS1 OBS2 BIAS_START__ BIAS_END____ UNIT __ESTIMATED_VALUE____ _STD_DEV___
                 DCB  G063 G01                C1C  C2W  24:010:00000 24:011:00000 ns                 -7.2500      0.0300
                 DCB  C    C   KTPK 12345M001 C2I  C6I  24:010:00000 24:011:00000 ns                 46.5000      0.5000
                -BIAS/SOLUTION
                %=ENDBIA
                """);
        assertThat(file.product().biases())
                .extracting(bias -> bias.satellite() + " " + bias.station() + " " + bias.first() + "-" + bias.second()
                        + " " + bias.nanoseconds() + " " + bias.sigmaNanoseconds())
                .containsExactly("G01 null C1C-C2W -7.25 0.03", "null KTPK C2I-C6I 46.5 0.5");
        assertThat(List.of(file.from(), file.to())).containsExactly(DAY, DAY + GpsTime.DAY);
    }

    @ParameterizedTest
    @CsvSource({"APC_MODEL IGS20_2290,APPLIED", "APC_MODEL NONE,NONE", "BIAS_MODE RELATIVE,UNSTATED"})
    void tellsWhetherAnAntennaModelWasApplied(String line, AntennaModel model) throws IOException {
        BiasFile file = read(SAMPLE.replace("-BIAS/DESCRIPTION", " " + line + "\n-BIAS/DESCRIPTION"));
        assertThat(file.product().antennaModel()).isEqualTo(model);
        assertThat(read(write(file.product().biases())).product().antennaModel())
                .isEqualTo(AntennaModel.NONE);
    }

    @Test
    void readsEachKindWithItsPeriod() throws IOException {
        BiasFile file = read(SAMPLE);
        assertThat(file.product().biases())
                .containsExactly(
                        bias('G', "G01", null, "1C", "2W", 0, 1, -7.25, 0.25),
                        bias('G', "G01", null, "1C", "2W", 1, 2, -7.5, Double.NaN),
                        bias('E', null, "KTPK", "5Q", null, 0, 2, 12.5, 0.05),
                        bias('R', "R02", "KTPK", "1P", null, 0.5, 1, 3, Double.NaN));
        assertThat(file.phaseBiases())
                .singleElement()
                .satisfies(bias -> assertThat(bias.nanoseconds()).isCloseTo(0.5 / 1.57542, within(1e-9)));
        assertThat(file.omissions()).extracting(Omission::count).containsExactly(1L);
        assertThat(file.warnings()).isEmpty();
        assertThat(read(SAMPLE.replace("    G\n", "    UTC\n")).from()).isEqualTo(DAY + 18);
    }

    @Test
    void aDamagedOrCutRecordCostsOnlyItself() throws IOException {
        BiasFile file = read(SAMPLE.substring(0, SAMPLE.indexOf("E+02")).replace("2024:011:86400", "2024:400:86400"));
        assertThat(file.product().biases()).hasSize(1);
        assertThat(file.warnings())
                .containsExactly(
                        "bia:8: expected a time such as 2024:010:00000, found '2024:400:86400'; the record is left out",
                        "bia:9: the file is cut off; its complete records are used");
        assertThatThrownBy(() -> read(SAMPLE.replaceAll(" (ns |cyc)", " m  ")))
                .hasMessage("bia:7: expected the unit ns, found 'm'");
    }

    @Test
    void howTheFileWasSavedMakesNoDifference() throws IOException {
        for (Lines spelling : Damage.spellings("bia", SAMPLE)) {
            assertThat(BiasSinexReader.read(spelling)).isEqualTo(read(SAMPLE));
        }
    }

    @Property(seed = "41", tries = 30)
    void whatIsWrittenIsReadBackAndOrderDoesNotMatter(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<CodeBias> biases = new ArrayList<>();
        for (int i = 10; i < 20; i++) {
            char system = "GRECJI".charAt(random.nextInt(6));
            int owner = random.nextInt(3);
            biases.add(bias(
                    system,
                    owner == 0 ? null : system + "" + i,
                    owner == 1 ? null : "ST" + i,
                    "1C",
                    random.nextBoolean() ? null : "5Q",
                    -random.nextInt(400),
                    1,
                    (random.nextInt(8_000_000) - 4_000_000) / 1e4,
                    random.nextBoolean() ? Double.NaN : random.nextInt(90_000) / 1e4));
        }
        String text = write(biases);
        assertThat(read(text).product().biases()).containsExactlyInAnyOrderElementsOf(biases);
        Collections.shuffle(biases, random);
        assertThat(write(biases)).isEqualTo(text);
    }

    @Test
    void orekitLoadsWhatIsWritten() throws IOException {
        String text = write(List.of(
                bias('G', "G01", null, "1C", "2W", 0, 1, -7.25, 0.25),
                bias('E', null, "KTPK", "1C", "5Q", 0, 1, 12.5, Double.NaN),
                bias('R', "R02", "KTPK", "1C", "2P", 0, 1, 3, 1)));
        SinexBias loaded = new SinexBiasParser(Orekit.SCALES, SinexBiasParser::defaultTypeBuilder)
                .parse(Orekit.source("ours.BIA", text));
        double metresPerNanosecond = Signal.SPEED_OF_LIGHT / 1e9;
        assertThat(Objects.requireNonNull(loaded.getSatellitesDsb().get(new SatInSystem("G01")))
                        .getDsb()
                        .getBias(PredefinedObservationType.C1C, PredefinedObservationType.C2W, Orekit.date(DAY + 100)))
                .isCloseTo(-7.25 * metresPerNanosecond, within(1e-9));
        assertThat(Objects.requireNonNull(loaded.getStationsDsb().get("KTPK"))
                        .getDsb(SatelliteSystem.GALILEO)
                        .getBias(PredefinedObservationType.C1C, PredefinedObservationType.C5Q, Orekit.date(DAY + 100)))
                .isCloseTo(12.5 * metresPerNanosecond, within(1e-9));
        assertThat(Orekit.gps(loaded.getFileEpochEndTime())).isEqualTo(DAY + GpsTime.DAY);
    }

    @Provide
    Arbitrary<String> damaged() {
        return Damage.once(SAMPLE);
    }

    @Property(seed = "42", tries = 500)
    void damageGivesBiasesOrALocatedError(@ForAll("damaged") String text) throws IOException {
        Damage.valueOrLocatedError(BiasSinexReader::read, text)
                .ifPresent(file -> assertThat(file.product().biases())
                        .isNotEmpty()
                        .allMatch(bias -> bias.end() >= bias.start() && Double.isFinite(bias.nanoseconds())));
    }

    @ParameterizedTest
    @CsvSource({
        "2024-010/CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz,6082,-0.903",
        "2024-010/GFZ0OPSRAP_20240100000_01D_01D_DCB.BIA.gz,3730,-7.23137571560645",
        "formats/COD0OPSFIN_20261330000_01D_01D_OSB.BIA.gz,14065,-6.0355",
        "formats/DLR0MGXFIN_20212740000_03L_01D_DSB_trunc_sat.BSX,266,-1.0454",
        "2020-001/WUM0MGXRAP_20200010000_01D_01D_ABS.BIA.gz,973,11.3146"
    })
    void everyRecordOfAPublicFileIsReadOrCounted(String name, int records, double first) throws IOException {
        BiasFile file = BiasSinexReader.read(PublicFiles.lines(name));
        assertThat(file.product().biases().size()
                        + file.phaseBiases().size()
                        + file.omissions().stream().mapToLong(Omission::count).sum())
                .isEqualTo(records);
        assertThat(file.product().biases().get(0).nanoseconds()).isEqualTo(first);
        assertThat(file.warnings()).isEmpty();
    }
}
