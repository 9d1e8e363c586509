package org.ionoflow.ionosphere.study;

import java.time.LocalDate;

/** A quantity by UT day, fetched one day at a time so that memory does not grow with the days. */
@FunctionalInterface
public interface DailyRows {
    /** A new array with NaN for what is missing, also for a day without any data. */
    float[] of(LocalDate day);
}
