package org.ionoflow.ionosphere.study;

import java.util.List;
import org.ionoflow.tec.Irregularity;

/**
 * One plasma bubble.
 *
 * @param depletions what the satellites saw of it, the deepest first
 */
public record Bubble(List<Irregularity> depletions) {
    public Irregularity deepest() {
        return depletions.get(0);
    }

    /** The GPS second at which it was first seen. */
    public double start() {
        return depletions.stream().mapToDouble(Irregularity::start).min().orElseThrow();
    }

    public double end() {
        return depletions.stream().mapToDouble(Irregularity::end).max().orElseThrow();
    }

    public long satellites() {
        return depletions.stream().map(Irregularity::satellite).distinct().count();
    }
}
