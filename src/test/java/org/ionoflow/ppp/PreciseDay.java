package org.ionoflow.ppp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ionoflow.Workbench;
import org.ionoflow.format.bias.BiasFile;
import org.ionoflow.format.content.Content;
import org.ionoflow.format.content.Contents;
import org.ionoflow.format.content.Kind;
import org.ionoflow.format.rinex.ObservationFile;
import org.ionoflow.format.sp3.Sp3File;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Observations;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.SignalSeries;
import org.ionoflow.gnss.Track;
import org.ionoflow.ionosphere.calibration.NoRaysException;
import org.ionoflow.ionosphere.calibration.StationChain;
import org.ionoflow.ionosphere.calibration.StationInput;
import org.ionoflow.ionosphere.calibration.StationTec;
import org.ionoflow.numeric.Median;
import org.ionoflow.simulate.FileSpan;
import org.ionoflow.simulate.Scenario;
import org.ionoflow.simulate.Simulation;
import org.ionoflow.simulate.Station;
import org.ionoflow.store.Folders;
import org.ionoflow.tec.LevelSource;
import org.ionoflow.tec.RayTable;
import org.ionoflow.tec.TecOptions;

/** A simulated station-day with its precise products, read back from files, to be spoilt in one way or another. */
record PreciseDay(
        Simulation truth, Station station, Observations observations, Sp3File sp3, BiasFile biases, PppInput input) {
    static final double MIDNIGHT = GpsTime.startOf(Workbench.DAY);

    static Scenario scenario() {
        return Scenario.malaysia(Workbench.DAY)
                .withFirstStations(1)
                .withInterval(60)
                .withPrecise(true);
    }

    static PreciseDay of(Scenario scenario, Path folder) throws IOException {
        Workbench.simulate(scenario, folder, FileSpan.DAILY);
        Map<Kind, Content> read = new EnumMap<>(Kind.class);
        for (Path file : Folders.files(folder.resolve("inputs"))) {
            if (!file.toString().endsWith("_DCB.BIA")) {
                Contents.read(file, file.getFileName().toString(), content -> read.put(content.kind(), content));
            }
        }
        ObservationFile observed = ((Content.OfObservations) read.get(Kind.OBSERVATIONS)).file();
        AntennaModels antennas = new AntennaModels(List.of(new AntennaModels.Source(
                "simulated.atx",
                ((Content.OfAntennas) read.get(Kind.ANTENNAS)).file().antennas())));
        PreciseDay day = new PreciseDay(
                new Simulation(scenario),
                scenario.stations().get(0),
                observed.observations(),
                ((Content.OfOrbits) read.get(Kind.ORBITS)).file(),
                ((Content.OfBiases) read.get(Kind.BIASES)).file(),
                new PppInput(
                        antennas, observed.header().antenna(), observed.header().eccentricity(), null));
        return day.with(day.clocks(), day.biases.phaseBiases());
    }

    List<ClockSeries> clocks() {
        return sp3.orbits().stream().map(ClockSeries::of).toList();
    }

    PreciseDay with(List<ClockSeries> clocks, List<PhaseBias> phases) {
        PreciseProducts products = new PreciseProducts(
                List.of("simulated"),
                sp3.frame(),
                sp3.orbits(),
                clocks,
                new PreciseProducts.Biases(biases.product().biases(), phases, false),
                null);
        return with(new PppInput(input.antennas(), input.antenna(), input.eccentricity(), products));
    }

    PreciseDay with(PppInput other) {
        return new PreciseDay(truth, station, observations, sp3, biases, other);
    }

    interface Change {
        /** May change the row of the signal, which is the higher (0) or the lower (1) carrier. */
        void at(Satellite satellite, int carrier, SignalSeries series, int row, double hours);
    }

    PreciseDay changed(Change change) {
        List<Track> tracks = new ArrayList<>();
        for (Track track : observations.tracks()) {
            List<SignalSeries> signals = new ArrayList<>();
            for (SignalSeries series : track.signals()) {
                SignalSeries copy = new SignalSeries(
                        series.signal(),
                        series.code().clone(),
                        series.phase().clone(),
                        series.lossOfLock().clone());
                for (int row = 0; row < track.times().length; row++) {
                    change.at(track.satellite(), signals.size(), copy, row, (track.times()[row] - MIDNIGHT) / 3600);
                }
                signals.add(copy);
            }
            tracks.add(new Track(track.satellite(), track.times(), signals));
        }
        return new PreciseDay(
                truth,
                station,
                new Observations(observations.epochs(), tracks, observations.glonassChannels()),
                sp3,
                biases,
                input);
    }

    StationTec process() throws NoRaysException {
        return process(station.site());
    }

    StationTec process(Geodetic assumed) throws NoRaysException {
        return new StationChain(TecOptions.DEFAULTS)
                .process(
                        new StationInput(
                                station.name(),
                                assumed,
                                observations,
                                MIDNIGHT,
                                MIDNIGHT + GpsTime.DAY,
                                truth.orbits(),
                                List.of(biases.product())),
                        input);
    }

    /** Metres. */
    double miss(StationTec tec) {
        return tec.ppp().marker().distance(station.site().toEcef());
    }

    /** TECU of error at both ends and the middle of the arcs of one system and kind, about their median. */
    double[] levelErrors(StationTec tec, GnssSystem system, LevelSource source) {
        RayTable rays = tec.rays().rays();
        double[] errors = tec.arcs().stream()
                .filter(arc -> arc.satellite().system() == system && arc.levelSource() == source)
                .flatMapToDouble(arc -> {
                    int[] rows = IntStream.range(0, rays.size())
                            .filter(row -> rays.arc()[row] == arc.arc())
                            .toArray();
                    return IntStream.of(rows[0], rows[rows.length / 2], rows[rows.length - 1])
                            .mapToDouble(row ->
                                    rays.slant()[row] - truth.slantTec(station, arc.satellite(), rays.time()[row]));
                })
                .toArray();
        double centre = Median.of(errors);
        return Arrays.stream(errors).map(error -> Math.abs(error - centre)).toArray();
    }
}
