package org.ionoflow.ionosphere.bias;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.numeric.Median;
import org.ionoflow.tec.SignalPair;

/** Finds the zeros that a clock analysis writes for inter-frequency DCBs, which it cannot observe. */
final class ZeroDcbs {
    /** Nanoseconds. True biases of a system's satellites, or of a network's receivers, spread over several. */
    static final double NEAR_ZERO = 0.3;

    /** Nanoseconds: zero but for rounding. A true value can be small: CAS gives BELE 0.019 on 2024-01-10. */
    private static final double ZERO = 0.0006;

    /** Hertz. Nearer carriers, such as E5a and E5b, leave one transmitter, and their true bias is near zero. */
    private static final double ONE_TRANSMITTER = 40e6;

    private final List<SignalPair> pairs = new ArrayList<>();

    /** An OSB on a third carrier is estimated against the other two, so it takes up their missing bias. */
    private boolean everyPair;

    private ZeroDcbs() {}

    /**
     * Looks at each pair of signals across all owners.
     *
     * @param chains of one system's satellites, or of its receivers
     * @param fewest how many values it takes to tell
     */
    static ZeroDcbs among(GnssSystem system, Collection<DcbChain> chains, int fewest) {
        ZeroDcbs zeros = new ZeroDcbs();
        Map<SignalPair, List<Double>> sizes = new TreeMap<>();
        boolean absolute = false;
        for (DcbChain chain : chains) {
            absolute |= chain.isAbsolute();
            for (Map.Entry<SignalPair, Double> value : chain.acrossCarriers().entrySet()) {
                sizes.computeIfAbsent(value.getKey(), unused -> new ArrayList<>())
                        .add(Math.abs(value.getValue()));
            }
        }
        for (Map.Entry<SignalPair, List<Double>> pair : sizes.entrySet()) {
            int count = pair.getValue().size();
            double usual = Median.upper(pair.getValue().stream().mapToDouble(Double::doubleValue));
            double spacing = Math.abs(pair.getKey().first().frequency(system, 0)
                    - pair.getKey().second().frequency(system, 0));
            if (count >= fewest && !(spacing < ONE_TRANSMITTER) && usual < (count > 3 ? NEAR_ZERO : ZERO)) {
                zeros.pairs.add(pair.getKey());
                zeros.everyPair = absolute;
            }
        }
        return zeros;
    }

    boolean any() {
        return !pairs.isEmpty();
    }

    /** Whether the bias between this pair's carriers is missing. */
    boolean spoil(SignalPair pair) {
        for (SignalPair zero : pairs) {
            if (everyPair || bands(zero) == bands(pair)) {
                return true;
            }
        }
        return false;
    }

    private static int bands(SignalPair pair) {
        return 1 << pair.first().band() | 1 << pair.second().band();
    }
}
