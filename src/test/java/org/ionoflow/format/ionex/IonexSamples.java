package org.ionoflow.format.ionex;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.format.ionex.IonexWriter.RowOrder;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;

/** Made-up maps whose value tells their place and time. */
final class IonexSamples {
    static final double DAY = GpsTime.of(2024, 1, 10, 0, 0, 0);

    private IonexSamples() {}

    /** A plane, which every client's interpolation gives back exactly. It has no break between -100 and 260 degrees. */
    static double tec(double hours, double latitude, double longitude) {
        return 60 + hours + 0.3 * latitude + 0.1 * (longitude < -100 ? longitude + 360 : longitude);
    }

    /** Hourly maps, with an RMS of 1.5. */
    static TecMap map(Grid grid, int epochs) {
        float[][] tec = new float[epochs][grid.cells()];
        float[][] rms = new float[epochs][grid.cells()];
        for (int epoch = 0; epoch < epochs; epoch++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                tec[epoch][cell] =
                        (float) tec(epoch, grid.latitude(cell / grid.columns()), grid.longitude(cell % grid.columns()));
                rms[epoch][cell] = 1.5f;
            }
        }
        return new TecMap(
                grid,
                IntStream.range(0, epochs)
                        .mapToDouble(hour -> DAY + 3600 * hour)
                        .toArray(),
                tec,
                rms,
                450e3);
    }

    static String write(TecMap map, RowOrder order) throws IOException {
        return write(new Ionex(IonexHeader.of("IFL", List.of()), map, List.of()), order);
    }

    static String write(Ionex ionex, RowOrder order) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        IonexWriter.write(ionex, order, Instant.parse("2024-01-11T01:02:03Z"), out);
        return out.toString(StandardCharsets.US_ASCII);
    }
}
