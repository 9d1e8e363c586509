package org.ionoflow.tec;

import java.util.List;
import java.util.Set;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;

/**
 * How a station's TEC is made.
 *
 * @param elevationMask radians
 * @param shellHeight metres
 * @param interval seconds between reported rays; zero keeps every epoch
 * @param signals pairs to take before the built-in priority, in order
 */
public record TecOptions(
        Set<GnssSystem> systems,
        Set<Satellite> excludedSatellites,
        List<SignalPair> signals,
        double elevationMask,
        Levelling levelling,
        MappingFunction mapping,
        double shellHeight,
        double interval,
        ReceiverBias receiverBias) {
    public static final TecOptions DEFAULTS = new TecOptions(
            Set.of(GnssSystem.values()),
            Set.of(),
            List.of(),
            Math.toRadians(15),
            Levelling.WEIGHTED,
            MappingFunction.SLM,
            450_000,
            30,
            ReceiverBias.AUTO);

    /** Which rays set the level of an arc. */
    public enum Levelling {
        /** All, weighted by elevation. */
        WEIGHTED,
        /** Those at 60 degrees and more. */
        HIGH_ELEVATION
    }

    /** Where the receiver's bias comes from. */
    public enum ReceiverBias {
        /** A published daily value where there is one, else the station's own data. */
        AUTO,
        ESTIMATE,
        /** It is taken as zero. */
        NONE
    }
}
