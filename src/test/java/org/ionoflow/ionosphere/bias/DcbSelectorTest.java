package org.ionoflow.ionosphere.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ionoflow.gnss.BiasProduct;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.ionoflow.tec.SignalPair;
import org.junit.jupiter.api.Test;

class DcbSelectorTest {
    private static final double DAY = GpsTime.DAY;
    private static final double TODAY = 16_000 * DAY;
    private static final Satellite G01 = Satellite.parse("G01");
    private static final SignalPair CIVIL = SignalPair.parse("C1C-C2W");
    private static final SignalPair PRECISE = SignalPair.parse("C1W-C2W");

    /** For G01 to G{@code count}, a value of {@code first} plus the satellite's number less one. */
    private static List<CodeBias> satellites(int count, String signals, double first, int fromDay, int days) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number ->
                        bias(new Satellite(GnssSystem.GPS, number), null, signals, first + number - 1, fromDay, days))
                .toList();
    }

    private static CodeBias bias(
            Satellite satellite, String station, String signals, double nanoseconds, int fromDay, int days) {
        return new CodeBias(
                GnssSystem.GPS,
                satellite,
                station,
                Signal.parse(signals.substring(0, 3)),
                signals.length() == 3 ? null : Signal.parse(signals.substring(4)),
                TODAY + fromDay * DAY,
                TODAY + (fromDay + days) * DAY,
                nanoseconds,
                0.02);
    }

    @SafeVarargs
    private static BiasProduct product(String name, List<CodeBias>... parts) {
        return new BiasProduct(name, Stream.of(parts).flatMap(List::stream).toList());
    }

    private static DcbSelector published(List<CodeBias> broadcast, BiasProduct... products) {
        return new DcbSelector(List.of(products), new BiasProduct("broadcast", broadcast), "ANMG", TODAY, TODAY + DAY);
    }

    @Test
    void e5aAndE5bBeingAlikeIsNoSignOfAClockAnalysis() {
        List<CodeBias> biases = new ArrayList<>();
        for (int number = 1; number <= 8; number++) {
            Satellite satellite = new Satellite(GnssSystem.GALILEO, number);
            for (String signal : List.of("C1C", "C5Q", "C7Q")) {
                double value = signal.equals("C1C") ? number : 1.8 * number + (signal.equals("C7Q") ? 0.03 : 0);
                biases.add(new CodeBias(
                        GnssSystem.GALILEO,
                        satellite,
                        null,
                        Signal.parse(signal),
                        null,
                        TODAY,
                        TODAY + DAY,
                        value,
                        0.02));
            }
        }
        assertThat(published(List.of(), product("daily", biases))
                        .satellite(Satellite.parse("E05"), SignalPair.parse("C1C-C5Q"))
                        .nanoseconds())
                .isCloseTo(-4, within(1e-9));
    }

    @Test
    void chainsTwoFilesOfDifferences() {
        DcbSelector biases = published(
                List.of(),
                product("P1C1", satellites(8, "C1W-C1C", 1.5, -5, 30)),
                product("P1P2", satellites(8, "C1W-C2W", -7, -5, 30)));
        assertThat(biases.satellite(G01, CIVIL))
                .extracting(DcbPrior::nanoseconds, prior -> prior.label(false), DcbPrior::settled)
                .containsExactly(-8.5, "P1P2 + P1C1", true);
        assertThat(biases.covers(G01, CIVIL)).isTrue();
        assertThat(biases.covers(G01, SignalPair.parse("C1C-C5Q"))).isFalse();
    }

    @Test
    void aProductsNameDoesNotChangeHowFarItIsTrusted() {
        List<CodeBias> yesterday = satellites(8, "C1W-C2W", 1, -1, 1);
        assertThat(published(List.of(), product("broadcast.BIA", yesterday)).covers(G01, PRECISE))
                .isTrue();
        assertThat(published(satellites(8, "C1W-C2W", 1, 0, 1)).covers(G01, PRECISE))
                .isFalse();
    }

    @Test
    void differencesObservableSpecificBiases() {
        DcbSelector biases =
                published(List.of(), product("OSB", satellites(8, "C1C", 10, 0, 1), satellites(8, "C2W", 17, 0, 1)));
        assertThat(biases.satellite(G01, CIVIL).nanoseconds()).isEqualTo(-7);
    }

    @Test
    void leavesAMissingLinkOnOneCarrierToTheData() {
        DcbSelector biases = published(List.of(), product("P1P2", satellites(8, "C1W-C2W", -7, 0, 1)));
        assertThat(biases.satellite(G01, CIVIL))
                .extracting(DcbPrior::nanoseconds, prior -> prior.label(true), DcbPrior::settled)
                .containsExactly(-7.0, "P1P2 + estimated", false);
        assertThat(biases.covers(G01, CIVIL)).isFalse();
        assertThat(biases.covers(G01, PRECISE)).isTrue();
    }

    @Test
    void prefersDailyToMonthlyToOlderToBroadcastInAnyOrder() {
        List<CodeBias> broadcast = satellites(8, "C1W-C2W", 4, 0, 1);
        BiasProduct daily = product("z", satellites(8, "C1W-C2W", 1, 0, 1));
        BiasProduct monthly = product("y", satellites(8, "C1W-C2W", 2, -5, 30));
        BiasProduct older = product("x", satellites(8, "C1W-C2W", 3, -1, 1));
        BiasProduct ancient = product("w", satellites(8, "C1W-C2W", 9, -400, 1));
        assertThat(published(broadcast, older, monthly, daily)
                        .satellite(G01, PRECISE)
                        .nanoseconds())
                .isEqualTo(1);
        assertThat(published(broadcast, daily, monthly, older)
                        .satellite(G01, PRECISE)
                        .nanoseconds())
                .isEqualTo(1);
        assertThat(published(broadcast, older, monthly).satellite(G01, PRECISE).nanoseconds())
                .isEqualTo(2);
        assertThat(published(broadcast, ancient, older).satellite(G01, PRECISE))
                .extracting(prior -> prior.label(false), DcbPrior::settled)
                .containsExactly("x (another day)", false);
        assertThat(published(broadcast, ancient).satellite(G01, PRECISE).label(false))
                .isEqualTo("broadcast");
        assertThat(published(List.of()).satellite(G01, PRECISE)).isEqualTo(DcbPrior.UNKNOWN_SATELLITE);
    }

    @Test
    void takesTheDaysOwnValueFromAFileOfManyDays() {
        BiasProduct days = product(
                "days",
                satellites(8, "C1W-C2W", 1, -1, 1),
                satellites(8, "C1W-C2W", 2, 0, 1),
                satellites(8, "C1W-C2W", 3, 1, 1));
        assertThat(published(List.of(), days).satellite(G01, PRECISE).nanoseconds())
                .isEqualTo(2);
    }

    @Test
    void shiftsAnotherSourceOntoTheLeadersZeroToFillAGap() {
        DcbSelector biases =
                published(satellites(9, "C1W-C2W", 100, 0, 1), product("daily", satellites(8, "C1W-C2W", 1, 0, 1)));
        assertThat(biases.satellite(Satellite.parse("G09"), PRECISE))
                .extracting(DcbPrior::nanoseconds, prior -> prior.label(false), DcbPrior::settled)
                .containsExactly(9.0, "broadcast", false);
    }

    @Test
    void takesAReceiversValueOnlyForThatDayAndFromTheSatellitesProduct() {
        List<CodeBias> satellites = satellites(8, "C1W-C2W", 1, -5, 30);
        Function<CodeBias, DcbPrior> receiver = bias ->
                published(List.of(), product("a", satellites, List.of(bias))).receiver(GnssSystem.GPS, PRECISE);
        assertThat(receiver.apply(bias(null, "ANMG", "C1W-C2W", 12, 0, 1)).nanoseconds())
                .isEqualTo(12);
        assertThat(receiver.apply(bias(null, "ANMG", "C1W-C2W", 12, -5, 30))).isNull();
        assertThat(receiver.apply(bias(null, "ANMG", "C1W-C2W", 12, -1, 1))).isNull();
        assertThat(receiver.apply(bias(null, "BAKO", "C1W-C2W", 12, 0, 1))).isNull();
        assertThat(receiver.apply(bias(null, "ANMG", "C1C-C2W", 12, 0, 1))).isNull();
        assertThat(published(
                                List.of(),
                                product("a", satellites),
                                product("b", List.of(bias(null, "ANMG", "C1W-C2W", 12, 0, 1))))
                        .receiver(GnssSystem.GPS, PRECISE))
                .isNull();
    }
}
