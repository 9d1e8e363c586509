package org.ionoflow.ionosphere.map;

/**
 * One ray that stands for several minutes of its arc. TEC is slant, in TECU.
 *
 * @param elevation radians
 * @param factor slant over vertical TEC
 * @param value what is fitted: the calibrated TEC, less the background and any offset found so far
 * @param content the slant TEC that the station's mean for that hour would give, with which a thin shell's errors grow
 * @param roti TECU a minute
 * @param distrust a variance that is added to the ray's noise because its arc disagrees with the others
 */
record Sample(
        Place place,
        Pass pass,
        double elevation,
        double factor,
        double value,
        double content,
        double roti,
        double distrust) {
    Sample less(double offset) {
        return new Sample(place, pass, elevation, factor, value - offset, content, roti, distrust);
    }

    Sample distrusted(double variance) {
        return new Sample(place, pass, elevation, factor, value, content, roti, variance);
    }
}
