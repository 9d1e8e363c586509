package org.ionoflow.format.raw;

/**
 * A message that tells the week.
 *
 * @param block the index of the last block before it
 * @param time the GPS second that it states
 * @param full false where the week is known only modulo 1024
 * @param ephemeris whether the time is that of an ephemeris, and not the receiver's own
 */
record WeekClue(int block, double time, boolean full, boolean ephemeris) {}
