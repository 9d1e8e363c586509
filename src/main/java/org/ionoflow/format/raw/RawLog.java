package org.ionoflow.format.raw;

import org.ionoflow.format.navigation.NavigationFile;
import org.ionoflow.format.rinex.ObservationFile;
import org.jspecify.annotations.Nullable;

/**
 * A receiver's log as read.
 *
 * @param observations null where it holds only ephemerides
 * @param navigation null where it holds no ephemeris
 * @param datedByContent whether its own messages told the week
 */
public record RawLog(
        @Nullable ObservationFile observations, @Nullable NavigationFile navigation, boolean datedByContent) {}
