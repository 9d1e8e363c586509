package org.ionoflow.ionosphere.study;

import java.time.LocalDate;

/** A month, or three months around an equinox or a solstice, from its first day to its last. */
public record Season(LocalDate first, LocalDate last) {
    /** Quarters begin in February, May, August and November. */
    public enum Length {
        MONTH,
        QUARTER
    }

    public static Season of(LocalDate day, Length length) {
        int months = length == Length.MONTH ? 1 : 3;
        LocalDate first = day.withDayOfMonth(1).minusMonths(Math.floorMod(day.getMonthValue() - 2, months));
        return new Season(first, first.plusMonths(months).minusDays(1));
    }
}
