package org.ionoflow.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.tec.MappingFunction;
import org.ionoflow.tec.SignalPair;
import org.ionoflow.tec.TecOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TecSettingsTest {
    @Test
    void theDefaultsAreTheLibrarys() {
        assertThat(TecSettings.options(Settings.of())).isEqualTo(TecOptions.DEFAULTS);
    }

    @Test
    void readsEveryKeyIntoRadiansAndMetres() {
        assertThat(TecSettings.options(Settings.of(
                        "tec.systems=g, e",
                        "tec.exclude-satellites=g4;R11",
                        "tec.signals=c1c-c5q",
                        "tec.elevation-mask=10",
                        "tec.levelling=High-Elevation",
                        "tec.mapping=MSLM",
                        "tec.shell-height=350",
                        "tec.interval=full",
                        "bias.receiver=none")))
                .isEqualTo(new TecOptions(
                        Set.of(GnssSystem.GPS, GnssSystem.GALILEO),
                        Set.of(Satellite.parse("G04"), Satellite.parse("R11")),
                        List.of(SignalPair.parse("C1C-C5Q")),
                        Math.toRadians(10),
                        TecOptions.Levelling.HIGH_ELEVATION,
                        MappingFunction.MSLM,
                        350e3,
                        0,
                        TecOptions.ReceiverBias.NONE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tec.systems=GPS",
                "tec.systems=S",
                "tec.systems=",
                "tec.exclude-satellites=4",
                "tec.signals=C1-P2",
                "tec.signals=C5Q-C1C",
                "tec.signals=C1C-C1W",
                "tec.interval=30",
                "tec.interval=0s"
            })
    void refusesABadValueByItsKey(String assignment) {
        assertThatThrownBy(() -> Settings.of(assignment))
                .isInstanceOf(SettingsException.class)
                .hasMessageContainingAll(assignment.split("=")[0], "expected");
    }
}
