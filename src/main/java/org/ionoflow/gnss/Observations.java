package org.ionoflow.gnss;

import java.util.List;
import java.util.Map;

/**
 * What one receiver measured over a span of time.
 *
 * @param epochs GPS seconds, strictly rising
 * @param tracks in satellite order
 * @param glonassChannels frequency channels, as far as the files gave them
 */
public record Observations(double[] epochs, List<Track> tracks, Map<Satellite, Integer> glonassChannels) {}
