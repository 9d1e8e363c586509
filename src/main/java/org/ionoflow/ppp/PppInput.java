package org.ionoflow.ppp;

import org.ionoflow.gnss.Eccentricity;
import org.jspecify.annotations.Nullable;

/**
 * What a station's day has for antenna corrections and for PPP.
 *
 * @param antenna type and radome, as the header has them
 * @param products null where there is to be no PPP, and only the antennas are corrected for
 */
public record PppInput(
        AntennaModels antennas,
        String antenna,
        Eccentricity eccentricity,
        @Nullable PreciseProducts products) {}
