package org.ionoflow.ionosphere.map;

import org.ionoflow.gnss.Satellite;

/**
 * An arc of one satellite over one station, whose rays share an error of level.
 *
 * @param index among all passes of the network
 * @param station index among its stations
 * @param arc the number in the station's tables
 * @param sigma of the level, beyond the error that the whole station shares; slant TECU
 */
record Pass(int index, int station, Satellite satellite, int arc, double sigma) {}
