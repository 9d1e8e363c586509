package org.ionoflow.ionosphere.calibration;

import java.util.List;
import org.ionoflow.gnss.BiasProduct;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.Observations;
import org.ionoflow.orbit.Orbits;

/**
 * What one station's day is made from.
 *
 * @param observations those of the day, and those back to {@link StationChain#historyStart} where there are any
 * @param from GPS seconds: rays are reported from here
 * @param to GPS seconds: rays are reported up to here, exclusive
 * @param orbits should cover the observations before the day too
 * @param biases the products to choose from, in any order
 */
public record StationInput(
        String station,
        Geodetic site,
        Observations observations,
        double from,
        double to,
        Orbits orbits,
        List<BiasProduct> biases) {}
