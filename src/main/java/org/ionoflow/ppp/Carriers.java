package org.ionoflow.ppp;

import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Signal;
import org.ionoflow.tec.SignalPair;
import org.jspecify.annotations.Nullable;

/** The two carriers of an arc, in hertz, and their standard linear combinations. */
record Carriers(double high, double low) {

    static Carriers of(GnssSystem system, SignalPair pair, int channel) {
        return new Carriers(
                pair.first().frequency(system, channel), pair.second().frequency(system, channel));
    }

    /** The codes that the IGS refers a system's clocks to; null for a system that PPP does not use. */
    static @Nullable SignalPair ofClocks(GnssSystem system) {
        return switch (system) {
            case GPS -> SignalPair.parse("C1W-C2W");
            case GLONASS -> SignalPair.parse("C1P-C2P");
            case GALILEO -> SignalPair.parse("C1C-C5Q");
            case BEIDOU -> SignalPair.parse("C2I-C6I");
            default -> null;
        };
    }

    double firstWavelength() {
        return Signal.SPEED_OF_LIGHT / high;
    }

    double secondWavelength() {
        return Signal.SPEED_OF_LIGHT / low;
    }

    double narrowLane() {
        return Signal.SPEED_OF_LIGHT / (high + low);
    }

    double ionosphereFree(double first, double second) {
        return first + (first - second) * low * low / (high * high - low * low);
    }

    /** What two codes in metres take from the Melbourne-Wübbena combination, in cycles of the wide lane. */
    double codeInWideLane(double first, double second) {
        return (high * first + low * second) * (high - low) / (high + low) / Signal.SPEED_OF_LIGHT;
    }

    /** The ionosphere-free ambiguity is N1 plus this times the wide lane's N1 - N2, in cycles of the narrow lane. */
    double narrowPerWide() {
        return low / (high - low);
    }

    /** The ambiguity of L1 - L2 in metres, from the ionosphere-free one in metres and the wide lane's in cycles. */
    double geometryFree(double ionosphereFree, double wideLane) {
        double first = ionosphereFree / narrowLane() - narrowPerWide() * wideLane;
        return firstWavelength() * first - secondWavelength() * (first - wideLane);
    }
}
