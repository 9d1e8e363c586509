package org.ionoflow.ppp;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.jspecify.annotations.Nullable;

/**
 * The calibration of a satellite's antenna, or of a type of receiver antenna.
 *
 * @param type the satellite's block, or the receiver antenna's name without its radome
 * @param radome four characters, {@code NONE} where there is none; empty for a satellite
 * @param from GPS seconds
 * @param to GPS seconds
 * @param centres at least one
 */
public record Antenna(
        String type, String radome, @Nullable Satellite satellite, double from, double to, List<PhaseCentre> centres) {

    /** Hertz that count against another system's calibration, so that the own one wins on a shared carrier. */
    private static final double OTHER_SYSTEM = 1e6;

    /** The calibration on the nearest carrier, as the IGS does where a file lacks the carrier itself. */
    PhaseCentre centre(GnssSystem system, Signal signal) {
        double frequency = signal.frequency(system, 0);
        return Collections.min(
                centres,
                Comparator.comparingDouble(centre ->
                        Math.abs(centre.frequency() - frequency) + (centre.system() == system ? 0 : OTHER_SYSTEM)));
    }

    /** Whether it has a calibration of its own at or near a signal's carrier, and not only one of the other band. */
    boolean covers(GnssSystem system, Signal signal) {
        return Math.abs(centre(system, signal).frequency() - signal.frequency(system, 0)) < 150e6;
    }

    /** As {@code TRM57971.00 NONE}. */
    public String name() {
        return (type + " " + radome).strip();
    }
}
