package org.ionoflow.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ionoflow.orbit.SampleOrbits.DAY;
import static org.ionoflow.orbit.SampleOrbits.at;
import static org.ionoflow.orbit.SampleOrbits.glonass;
import static org.ionoflow.orbit.SampleOrbits.kepler;
import static org.ionoflow.orbit.SampleOrbits.miss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Omission;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.junit.jupiter.api.Test;

class BroadcastOrbitsTest {
    private static final Satellite G05 = Satellite.parse("G05");
    private static final String DISAGREES = "navigation record that disagrees with the satellite's other records";

    private static List<Ephemeris> day(int fromHour, int toHour, double ahead) {
        List<Ephemeris> records = new ArrayList<>();
        for (int hour = fromHour; hour <= toHour; hour += 2) {
            records.add(kepler("G05", hour, 0.01, ahead, true));
        }
        return records;
    }

    private static double worstMiss(Orbits orbits, Ephemeris truth, int fromHour, int toHour) {
        double worst = 0;
        for (double time = DAY + 3600 * fromHour; time < DAY + 3600 * toHour; time += 130) {
            worst = Math.max(worst, miss(orbits, truth.satellite(), time, at(truth, time)));
        }
        return worst;
    }

    @Test
    void aCircularOrbitIsWhereGeometryPutsIt() {
        double week = GpsTime.of(2024, 1, 14, 0, 0, 0);
        Ephemeris polar = new KeplerEphemeris(
                G05,
                week,
                KeplerElements.of(26e6, 0, Math.PI / 2, Math.PI / 2, 0, 0),
                new SatelliteClock(week, 0, 0, 0),
                true,
                List.of());
        double quarter = Math.PI / 2 * Math.sqrt(Math.pow(26e6, 3) / 3.986005e14);
        assertThat(at(polar, week)).containsExactly(new double[] {0, 26e6, 0}, within(0.01));
        assertThat(at(polar, week + quarter)).containsExactly(new double[] {0, 0, 26e6}, within(0.01));
    }

    @Test
    void aBeidouGeostationarySatelliteStaysOverItsPoint() {
        double week = GpsTime.of(2024, 1, 14, 0, 0, 14);
        // In the tilted frame, the equator is an orbit of 5 degrees with its node at 180.
        KeplerElements elements = KeplerElements.of(42_164_172, 0, Math.toRadians(5), Math.PI, 0, -Math.PI / 2);
        Ephemeris record = new KeplerEphemeris(
                Satellite.parse("C03"), week, elements, new SatelliteClock(week, 0, 0, 0), true, List.of());
        for (int hour = 0; hour < 4; hour++) {
            assertThat(at(record, week + 3600 * hour)).containsExactly(new double[] {0, 42_164_172, 0}, within(5.0));
        }
    }

    @Test
    void piecesFollowTheRecordsAcrossTheEndOfTheWeek() {
        assertThat(worstMiss(Orbits.of(day(0, 30, 0), List.of()), kepler("G05", 0), 0, 30))
                .isLessThan(0.02);
        Ephemeris eccentric = kepler("E14", 0, 0.17, 0, true);
        assertThat(worstMiss(Orbits.of(List.of(eccentric), List.of()), eccentric, 0, 3))
                .isLessThan(0.1);
    }

    @Test
    void aRecordServesForFourHoursAndNoLonger() {
        Orbits orbits = Orbits.of(List.of(kepler("G05", 12)), List.of());
        assertThat(Stream.of(7.9, 8.0, 15.9, 16.0).map(hour -> orbits.covers(GnssSystem.GPS, DAY + 3600 * hour)))
                .containsExactly(false, true, true, false);
        assertThat(orbits.covers(GnssSystem.GALILEO, DAY + 43_200)).isFalse();
        assertThat(orbits.position(Satellite.parse("G06"), DAY + 43_200, new double[3]))
                .isFalse();
        // The same place in the cache, 1024 pieces later.
        assertThat(orbits.covers(GnssSystem.GPS, DAY + 8 * 3600 + 1024 * 900)).isFalse();
    }

    @Test
    void galileoUsesTheRecordBeforeEvenWhereTheNextIsNearer() {
        Ephemeris before = kepler("E05", 0);
        Orbits orbits = Orbits.of(List.of(before, kepler("E05", 2, 0.01, 1e-5, true)), List.of());
        assertThat(worstMiss(orbits, before, 0, 2)).isLessThan(0.02);
    }

    @Test
    void anUnhealthyRecordServesUnlessAHealthyOneIsValid() {
        Ephemeris flagged = kepler("G05", 2, 0.01, 1e-5, false);
        assertThat(worstMiss(Orbits.of(List.of(flagged), List.of()), flagged, 0, 4))
                .isLessThan(0.02);
        Orbits both = Orbits.of(List.of(kepler("G05", 0), flagged), List.of());
        assertThat(worstMiss(both, kepler("G05", 0), 0, 2)).isLessThan(0.02);
        assertThat(worstMiss(both, flagged, 2, 4)).isLessThan(0.02);
    }

    @Test
    void aWrongRecordIsLeftOutAndCountedWhereverItStands() {
        for (int place = 0; place <= 12; place++) {
            List<Ephemeris> records = day(0, 24, 0);
            records.set(place, kepler("G05", 2 * place, 0.01, 1e-3, true));
            records.add(records.get(place));
            Orbits orbits = Orbits.of(records, List.of());
            assertThat(worstMiss(orbits, kepler("G05", 0), 0, 24)).isLessThan(0.02);
            assertThat(orbits.omissions()).containsExactly(new Omission("G05", DISAGREES, 2));
        }
    }

    @Test
    void aRunOfAnotherSatellitesRecordsIsLeftOutAtTheEndToo() {
        List<Ephemeris> records = day(0, 20, 0);
        records.addAll(day(22, 24, 2));
        Orbits orbits = Orbits.of(records, List.of());
        assertThat(worstMiss(orbits, kepler("G05", 0), 0, 24)).isLessThan(0.02);
        assertThat(orbits.omissions()).containsExactly(new Omission("G05", DISAGREES, 2));
    }

    @Test
    void aLoneRecordThatCopiesAnotherSatelliteIsLeftOut() {
        List<Ephemeris> records = day(0, 24, 0);
        KeplerEphemeris original = kepler("G05", 6);
        records.add(new KeplerEphemeris(
                Satellite.parse("G04"), original.epoch(), original.elements(), original.clock(), true, List.of()));
        records.add(kepler("G06", 6));
        Orbits orbits = Orbits.of(records, List.of());
        assertThat(orbits.position(Satellite.parse("G04"), original.epoch(), new double[3]))
                .isFalse();
        assertThat(orbits.omissions())
                .containsExactly(new Omission("G04", "lone navigation record that holds another satellite's orbit", 1));
    }

    @Test
    void twoRecordsThatContradictEachOtherGiveNothing() {
        Orbits orbits = Orbits.of(List.of(kepler("G05", 0), kepler("G05", 2, 0.01, 1, true)), List.of());
        assertThat(orbits.covers(GnssSystem.GPS, DAY + 3600)).isFalse();
        assertThat(orbits.omissions()).containsExactly(new Omission("G05", DISAGREES, 2));
    }

    @Test
    void bothSidesOfAManoeuvreStandThoughTheyShareAnEpoch() {
        List<Ephemeris> records = day(0, 6, 0);
        records.addAll(day(6, 24, 2e-3));
        Orbits orbits = Orbits.of(records, List.of());
        assertThat(orbits.omissions()).isEmpty();
        assertThat(worstMiss(orbits, records.get(0), 0, 5)).isLessThan(0.02);
        assertThat(worstMiss(orbits, records.get(4), 7, 24)).isLessThan(0.02);
    }

    @Test
    void aNumberMayPassToAnotherSatelliteAfterARest() {
        List<Ephemeris> records = day(0, 4, 0);
        records.addAll(day(16, 24, 2));
        assertThat(Orbits.of(records, List.of()).omissions()).isEmpty();
    }

    @Test
    void anImpossibleOrbitIsCounted() {
        Orbits orbits = Orbits.of(List.of(kepler("G05", 0, 0.9, 0, true)), List.of());
        assertThat(orbits.omissions())
                .containsExactly(new Omission("G05", "navigation record with an impossible orbit", 1));
    }

    @Test
    void theOrderOfRecordsAndOfThreadsChangesNoBit() {
        List<Ephemeris> records = day(0, 24, 0);
        records.addAll(day(0, 24, 1e-7));
        List<List<Double>> answers = new ArrayList<>();
        for (int seed = 0; seed < 4; seed++) {
            Collections.shuffle(records, new Random(seed));
            Orbits orbits = Orbits.of(records, List.of());
            answers.add(IntStream.range(0, 2880)
                    .parallel()
                    .mapToObj(i -> miss(orbits, G05, DAY + 30 * i, new double[3]))
                    .toList());
        }
        assertThat(answers.get(0)).allMatch(radius -> radius > 26e6);
        assertThat(answers).containsOnly(answers.get(0));
    }

    @Test
    void glonassFollowsItsRecordsAndTakesTheChannelThatMostGive() {
        List<Ephemeris> records = List.of(
                glonass("R10", 0.25, -7),
                glonass("R10", 0.75, -7),
                glonass("R10", 1.25, GlonassEphemeris.NO_CHANNEL),
                glonass("R10", 1.75, 3));
        Orbits orbits = Orbits.of(records, List.of());
        assertThat(worstMiss(orbits, records.get(0), 0, 2)).isLessThan(0.1);
        assertThat(orbits.glonassChannel(Satellite.parse("R10"))).hasValue(-7);
        assertThat(orbits.glonassChannel(Satellite.parse("R11"))).isEmpty();
    }

    @Test
    void groupDelaysAreMediansAndUnfilledFieldsGiveNone() {
        List<Ephemeris> records = new ArrayList<>();
        double[] delays = {4e-9, 0, 9e-8, 4e-9};
        for (int i = 0; i < delays.length; i++) {
            records.add(withDelay(kepler("G05", 2 * i), delays[i]));
            records.add(withDelay(kepler("G06", 2 * i), 0));
            records.add(withDelay(kepler("J02", 2 * i), 0));
        }
        List<CodeBias> biases = Orbits.of(records, List.of())
                .groupDelays(DAY, DAY + GpsTime.DAY)
                .biases();
        assertThat(biases)
                .extracting(bias -> bias.satellite() + " " + (float) bias.nanoseconds())
                .containsExactly("G05 4.0", "G06 0.0");
    }

    private static Ephemeris withDelay(KeplerEphemeris record, double seconds) {
        return new KeplerEphemeris(
                record.satellite(),
                record.epoch(),
                record.elements(),
                record.clock(),
                true,
                List.of(new GroupDelay(Signal.parse("1W"), Signal.parse("2W"), seconds)));
    }
}
