package org.ionoflow.format.ionex;

import java.util.List;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.TecMap;

/**
 * The content of an IONEX file.
 *
 * @param biases those of the auxiliary block
 * @param warnings what was amiss in a file that could still be read
 */
public record Ionex(IonexHeader header, TecMap map, List<CodeBias> biases, List<String> warnings) {
    public Ionex(IonexHeader header, TecMap map, List<CodeBias> biases) {
        this(header, map, biases, List.of());
    }

    /** The GPS second of the first map. */
    public double from() {
        return GpsTime.fromUtc(map.firstUtc());
    }

    /** The GPS second of the last map. */
    public double to() {
        return GpsTime.fromUtc(map.lastUtc());
    }
}
