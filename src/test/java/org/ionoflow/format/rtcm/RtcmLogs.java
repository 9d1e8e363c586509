package org.ionoflow.format.rtcm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.ionoflow.format.raw.BitWriter;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Observations;
import org.ionoflow.orbit.Ephemeris;
import org.ionoflow.simulate.Scenario;
import org.ionoflow.simulate.Simulation;
import org.ionoflow.simulate.Station;

/** Makes RTCM logs of a simulated station. */
public final class RtcmLogs {
    public static final Station SITE = Station.at("KLUM", 3.1, 101.7, 60);

    private RtcmLogs() {}

    /** Four systems at 10 s, from a GPS time such as 2024-03-20T12:00:00. */
    public static Simulation simulation(String start, int seconds) {
        double first = GpsTime.parse(start);
        return new Simulation(Scenario.of(List.of(SITE), GpsTime.day(first))
                .withSpan(first, first + seconds)
                .withInterval(10)
                .withSystems(GnssSystem.GPS, GnssSystem.GLONASS, GnssSystem.GALILEO, GnssSystem.BEIDOU));
    }

    /** Writes some messages. */
    public interface Messages {
        void writeTo(RtcmWriter writer) throws IOException;
    }

    public static byte[] of(int station, int level, Messages messages) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            messages.writeTo(new RtcmWriter(station, level, bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static byte[] of(Messages messages) {
        return of(0, 7, messages);
    }

    public static Messages epochs(Observations observations) {
        return writer -> {
            for (double epoch : observations.epochs()) {
                writer.epoch(observations, epoch);
            }
        };
    }

    /** Observations alone, which tell no date. */
    public static byte[] undated(String start, int seconds) {
        return of(epochs(simulation(start, seconds).observations(SITE)));
    }

    /** The position, the date, the ephemerides and the observations. */
    public static byte[] whole(Simulation simulation, int level) {
        return of(0, level, writer -> {
            writer.position(SITE.site().toEcef());
            writer.equipment("MADE-UP RECEIVER", "MADE-UP ANTENNA");
            writer.clock(simulation.scenario().start());
            for (Ephemeris ephemeris : simulation.ephemerides()) {
                writer.ephemeris(ephemeris);
            }
            epochs(simulation.observations(SITE)).writeTo(writer);
        });
    }

    public static byte[] frame(BitWriter message) {
        return RtcmWriter.frame(message);
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
