package org.ionoflow.format.navigation;

import java.util.List;
import org.ionoflow.gnss.Omission;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.orbit.Ephemeris;
import org.ionoflow.orbit.KlobucharCoefficients;
import org.jspecify.annotations.Nullable;

/**
 * The content of a navigation file.
 *
 * @param klobuchar GPS's, where the file gives them
 * @param satellites all that have a record, usable or not, in order
 */
public record NavigationFile(
        double version,
        List<Ephemeris> ephemerides,
        @Nullable KlobucharCoefficients klobuchar,
        List<Satellite> satellites,
        List<Omission> omissions,
        List<String> warnings) {
    /** The first GPS second at which a record is valid; NaN without any. */
    public double from() {
        double from = Double.POSITIVE_INFINITY;
        for (Ephemeris record : ephemerides) {
            from = Math.min(from, record.validFrom());
        }
        return ephemerides.isEmpty() ? Double.NaN : from;
    }

    /** The last GPS second at which a record is valid; NaN without any. */
    public double to() {
        double to = Double.NEGATIVE_INFINITY;
        for (Ephemeris record : ephemerides) {
            to = Math.max(to, record.validTo());
        }
        return ephemerides.isEmpty() ? Double.NaN : to;
    }
}
