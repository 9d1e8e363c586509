package org.ionoflow.report;

/**
 * What every figure of a set says of itself.
 *
 * @param subject the station and day, or the file
 * @param credit whose data it shows; may be empty
 */
record Caption(String subject, String credit, boolean simulated) {}
