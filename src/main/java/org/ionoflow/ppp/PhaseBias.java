package org.ionoflow.ppp;

import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;

/**
 * A satellite's observable-specific bias (OSB) of a carrier phase. It is subtracted from the observation, and fits only
 * the clocks of the centre that made it.
 *
 * @param start GPS seconds from which it is valid
 * @param end GPS seconds until which it is valid
 */
public record PhaseBias(Satellite satellite, Signal signal, double start, double end, double nanoseconds) {}
