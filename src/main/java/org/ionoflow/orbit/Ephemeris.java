package org.ionoflow.orbit;

import java.util.List;
import org.ionoflow.gnss.Satellite;

/** One broadcast record of a satellite's orbit and clock. Times are GPS seconds, whatever the system. */
public sealed interface Ephemeris permits KeplerEphemeris, GlonassEphemeris {
    Satellite satellite();

    /** The reference time of the orbit. */
    double epoch();

    SatelliteClock clock();

    /** False where any health flag is raised, which often concerns a signal or the clock and not the orbit. */
    boolean healthy();

    List<GroupDelay> groupDelays();

    /** The start of the span in which the orbit is good to metres. */
    double validFrom();

    double validTo();

    /** Whether the numbers can belong to a satellite of this system at all. */
    boolean plausible();

    /** Puts the Earth-fixed position in metres into {@code xyz}, whether or not the record is valid at that time. */
    void position(double time, double[] xyz);
}
