package org.ionoflow.simulate;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.ionoflow.gnss.GpsTime;

/** Writes what a service would have archived of a simulation's streams: a file for each station and hour. */
public final class StreamFiles {
    private static final double HOUR = 3600;

    private StreamFiles() {}

    public static void write(Simulation simulation, Path folder) throws IOException {
        Files.createDirectories(folder);
        simulation.scenario().stations().parallelStream().forEach(station -> {
            SimulatedStream stream = new SimulatedStream(simulation, station);
            while (stream.hasNext()) {
                writeHour(stream, station, folder);
            }
        });
    }

    private static void writeHour(SimulatedStream stream, Station station, Path folder) {
        double end = HOUR * (Math.floor(stream.time() / HOUR) + 1);
        String name = String.format(
                Locale.ROOT,
                "%s_%2$tY%2$tm%2$td_%2$tH%2$tM%2$tS.rtcm3",
                station.name(),
                GpsTime.calendar(stream.time()));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (; stream.hasNext() && stream.time() < end; stream.advance()) {
                out.write(stream.epoch());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
