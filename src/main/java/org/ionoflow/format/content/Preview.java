package org.ionoflow.format.content;

import org.ionoflow.format.rinex.ObservationHeader;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file or member shows.
 *
 * @param name the outer file's name and then the member's, as {@code StationName} takes it
 * @param header of RINEX observations, else null
 * @param firstEpoch of RINEX observations, in GPS time, else NaN
 */
public record Preview(
        String member, String name, Kind kind, @Nullable ObservationHeader header, double firstEpoch) {}
