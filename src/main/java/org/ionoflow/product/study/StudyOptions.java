package org.ionoflow.product.study;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.ionosphere.study.QuietReference;
import org.jspecify.annotations.Nullable;

/**
 * What a study is about.
 *
 * @param point where maps are read; null for none
 * @param stations in upper case. Without any and without a point, all stations of the products
 * @param from the first UT day, or null for the first with data
 * @param to the last UT day, or null for the last with data
 * @param flux F10.7 for NeQuick; NaN to take it from the indices
 */
public record StudyOptions(
        @Nullable Geodetic point,
        Set<String> stations,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        boolean nequick,
        double flux) {
    boolean wants(String station) {
        return stations.isEmpty() ? point == null : stations.contains(station.toUpperCase(Locale.ROOT));
    }

    /** Whether a day is in the study, or near enough to go into its quiet reference. */
    boolean needs(LocalDate day) {
        return (from == null || !day.isBefore(from.minusDays(QuietReference.REACH)))
                && (to == null || !day.isAfter(to.plusDays(QuietReference.REACH)));
    }

    boolean shows(LocalDate day) {
        return (from == null || !day.isBefore(from)) && (to == null || !day.isAfter(to));
    }
}
