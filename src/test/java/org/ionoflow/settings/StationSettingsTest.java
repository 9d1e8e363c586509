package org.ionoflow.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StationSettingsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 20);

    private static StationSettings of(String... assignments) {
        return new StationSettings(Settings.of(assignments));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3,101,10 | 3,101,20 from 2024-03-20 to 2024-03-21 | 3,101,30 from 2024-03-23",
                "3 101 30 FROM 2024-03-23; 3, 101, 10 to 2024-03-19; 3,101,20 from 2024-03-20 to 2024-03-21"
            })
    void aPositionHoldsOnItsDays(String text) {
        StationSettings stations = of("station.ktpk.position=" + text);
        assertThat(IntStream.rangeClosed(-1, 4)
                        .mapToObj(days -> stations.positionOf("KTPK", DAY.plusDays(days)))
                        .map(position -> position == null ? null : position.height()))
                .containsExactly(10.0, 20.0, 20.0, null, 30.0, 30.0);
    }

    @Test
    void excludedDaysMayBeSeveralRanges() {
        StationSettings stations =
                of("station.KTPK.exclude=from 2024-03-24 | to 2024-03-19, from 2024-03-21 to 2024-03-22");
        assertThat(IntStream.rangeClosed(-1, 4).mapToObj(days -> stations.excludes("KTPK", DAY.plusDays(days))))
                .containsExactly(true, false, true, true, false, true);
    }

    @Test
    void aRenamedStationAnswersToBothNamesUnlessTwoSwap() {
        StationSettings renamed =
                of("station.OLDN.name=newn", "station.NEWN.exclude=true", "station.OLDN.position=1,2,3");
        assertThat(renamed.namesInFiles("NEWN")).containsExactly("NEWN", "OLDN");
        assertThat(renamed.excludes("OLDN", DAY)).isTrue();
        assertThat(renamed.forJob("NEWN", DAY)).isEqualTo(Map.of("station.newn.position", "1,2,3"));

        StationSettings swapped = of(
                "station.AAAA.name=BBBB",
                "station.BBBB.name=AAAA",
                "station.AAAA.exclude=true",
                "station.AAAA.position=1,2,3");
        assertThat(swapped.excludes("BBBB", DAY)).isFalse();
        assertThat(swapped.positionOf("AAAA", DAY)).isNull();
        assertThat(swapped.positionOf("BBBB", DAY)).isNotNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "station.KTPK.position=3,17,101,71,99,5 > one position for each day",
                "station.KTPK.position=3,101,9 to 2024-03-20 | 3,101,8 from 2024-03-20 > one position for each day",
                "station.KTPK.position=3,101,9 from 20/03/2024 > a date such as",
                "station.KTPK.position= > latitude,longitude,height",
                "station.KTPK.exclude=from 2024-03-20 to 2024-03-19 > not after the last",
                "station.KTPK.exclude=2024-03-20 > from 2024-03-01 to",
                "station.KTPK.exclude=since 2024-03-20 > from 2024-03-01 to",
                "station.KTPK.name=../x > four letters",
                "station.KTPK00MYS.exclude=true > four characters"
            })
    void aWrongValueIsRefused(String setting, String message) {
        assertThatThrownBy(() -> of(setting))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileThatIsBeingSavedIsNotReadYet(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("settings"), "station.KTPK.exclude=true\n");
        Instant now = Instant.parse("2024-03-20T00:00:00Z");
        LiveSettings live =
                new LiveSettings(Settings.load(file, List.of()), line -> {}, Clock.fixed(now, ZoneOffset.UTC));
        Files.setLastModifiedTime(Files.writeString(file, ""), FileTime.from(now.minusSeconds(1)));
        assertThat(new StationSettings(live.get()).excludes("KTPK", DAY)).isTrue();
        Files.setLastModifiedTime(file, FileTime.from(now.minusSeconds(2)));
        assertThat(new StationSettings(live.get()).excludes("KTPK", DAY)).isFalse();
    }
}
