package org.ionoflow.ionosphere.calibration;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.gnss.BiasProduct;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Observations;
import org.ionoflow.settings.Settings;
import org.ionoflow.settings.TecSettings;
import org.ionoflow.simulate.Scenario;
import org.ionoflow.simulate.Simulation;
import org.ionoflow.simulate.Station;
import org.ionoflow.tec.RayTable;

/** One simulated station's day, and the errors of a result against its truth. */
record Simulated(Simulation simulation, Station station) {
    static final LocalDate DAY = LocalDate.of(2024, 3, 20);
    static final double MIDNIGHT = GpsTime.startOf(DAY);

    static Simulated of(Scenario scenario) {
        return new Simulated(new Simulation(scenario), scenario.stations().get(0));
    }

    static Scenario kualaLumpur() {
        return Scenario.malaysia(DAY).withFirstStations(1);
    }

    /** The first day, with the true satellite biases as a product. */
    StationInput input() {
        return input(simulation.observations(station), List.of(simulation.satelliteBiases()));
    }

    StationInput input(Observations observations, List<BiasProduct> biases) {
        double last = observations.epochs()[observations.epochs().length - 1];
        double from = GpsTime.startOf(GpsTime.day(last));
        return new StationInput(
                station.name(), station.site(), observations, from, from + GpsTime.DAY, simulation.orbits(), biases);
    }

    static StationTec process(StationInput input, String... settings) throws NoRaysException {
        return new StationChain(TecSettings.options(Settings.of(settings))).process(input);
    }

    /** A few hundred rows, spread over the table. */
    static IntStream someRows(RayTable rays) {
        return IntStream.iterate(0, row -> row < rays.size(), row -> row + 1 + rays.size() / 400);
    }

    double slantError(RayTable rays, int row) {
        return rays.slant()[row] - simulation.slantTec(station, rays.satellite()[row], rays.time()[row]);
    }

    double verticalError(RayTable rays, int row) {
        return rays.vertical()[row]
                - simulation.verticalTec(
                        rays.time()[row], Math.toDegrees(rays.latitude()[row]), Math.toDegrees(rays.longitude()[row]));
    }

    double zenithError(ZenithSeries zenith, int row) {
        return zenith.tec()[row]
                - simulation.verticalTec(
                        zenith.time()[row],
                        station.site().latitudeDegrees(),
                        station.site().longitudeDegrees());
    }

    double slantRms(StationTec tec) {
        RayTable rays = tec.rays().rays();
        return Math.sqrt(someRows(rays)
                .mapToDouble(row -> Math.pow(slantError(rays, row), 2))
                .average()
                .orElseThrow());
    }
}
