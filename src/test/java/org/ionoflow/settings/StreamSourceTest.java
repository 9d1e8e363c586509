package org.ionoflow.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamSourceTest {
    @ParameterizedTest
    @CsvSource({
        "ntrip://Caster.example.org/KLUM00MYS0, , KLUM, ntrip://caster.example.org/KLUM00MYS0, 2101",
        "NTRIPS://me@caster.example.org/a_b, , AB00, ntrips://caster.example.org/a_b, 443",
        "ntrip://caster.example.org:80/RTCM3, utmj00mys, UTMJ, ntrip://caster.example.org:80/RTCM3, 80",
        "tcp://192.0.2.7:5017, , ROOF, tcp://192.0.2.7:5017/, 5017"
    })
    void aStreamIsNamedByItsSettingItsMountPointOrItsSource(
            String url, String set, String station, String shown, int port) {
        Settings settings =
                Settings.of("source.roof-2.url=" + url, "source.roof-2.station=" + Objects.toString(set, ""));
        StreamSource stream = TransferSettings.streams(settings).get(0);
        assertThat(stream.station()).isEqualTo(station);
        assertThat(stream.mirrors().get(0))
                .hasToString(shown)
                .extracting(Address::port)
                .isEqualTo(port);
        assertThat(stream.silence()).hasSeconds(45);
        assertThat(TransferSettings.sources(settings)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "source.a.url=ntrip://example.org:2101; one mount point",
                "source.a.url=ntrip://me:s3cret@example.org/KLUM; without a password",
                "source.a.url=tcp://example.org; a port",
                "source.a.url=tcp://example.org:5017/KLUM; only a host and a port",
                "source.a.url=tcp://example.org:5017|ftp://example.org/; a separate source",
                "source.a.url=tcp://example.org:5017 source.a.stations=KLUM; source.a.station.",
                "source.a.url=tcp://example.org:5017 source.a.station=KL; four letters",
                "source.a.url=ftp://example.org/ source.a.station=KLUM; only for streams",
                "target.a.url=ntrip://example.org/KLUM; ftp:"
            })
    void aSettingThatCannotWorkIsNamed(String assignments, String advice) {
        assertThatThrownBy(() -> {
                    Settings settings = Settings.of(assignments.split(" ", -1));
                    TransferSettings.sources(settings);
                    TransferSettings.streams(settings);
                })
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(advice)
                .hasMessageNotContaining("s3cret");
    }
}
