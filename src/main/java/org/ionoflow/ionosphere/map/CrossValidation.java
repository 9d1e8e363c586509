package org.ionoflow.ionosphere.map;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.score.Dstec;
import org.ionoflow.ionosphere.score.ErrorTally;
import org.ionoflow.tec.MappingFunction;
import org.jspecify.annotations.Nullable;

/**
 * The dSTEC error, on a quarter of the satellites, of a map made without them.
 *
 * @param rms TECU
 * @param globalRms of the global map on the same rays; NaN without one
 */
public record CrossValidation(List<Satellite> withheld, int rays, double rms, double globalRms) {
    private static final int FEWEST_SATELLITES = 8;
    private static final double LOWEST_ELEVATION = Math.toRadians(20);

    /** Every fourth satellite, or none where the rest would be too few for a map. */
    static List<Satellite> choose(List<Satellite> satellites) {
        return satellites.size() < FEWEST_SATELLITES
                ? List.of()
                : IntStream.range(0, satellites.size() / 4)
                        .mapToObj(k -> satellites.get(4 * k + 3))
                        .toList();
    }

    /** Null where the map meets none of those satellites' arcs. Global maps are applied under MSLM, as CODE's are made. */
    static @Nullable CrossValidation score(
            Network network, List<Satellite> withheld, TecMap map, @Nullable TecMap global) {
        Map<Integer, List<Sample>> passes = network.samples().stream()
                .filter(sample -> sample.elevation() >= LOWEST_ELEVATION
                        && withheld.contains(sample.pass().satellite()))
                .collect(Collectors.groupingBy(sample -> sample.pass().index(), TreeMap::new, Collectors.toList()));
        ErrorTally ours = new ErrorTally();
        ErrorTally theirs = new ErrorTally();
        for (List<Sample> pass : passes.values()) {
            double[][] residuals = new double[global == null ? 1 : 2][pass.size()];
            for (int k = 0; k < pass.size(); k++) {
                Sample sample = pass.get(k);
                double utc = network.startUtc() + 3600 * sample.place().hours();
                double latitude = sample.place().latitudeDegrees();
                double longitude = sample.place().longitudeDegrees();
                residuals[0][k] = sample.value() - sample.factor() * map.tecAt(utc, latitude, longitude);
                if (global != null) {
                    residuals[1][k] = sample.value()
                            - MappingFunction.MSLM.slantFactor(sample.elevation(), 0)
                                    * global.sunTurnedTecAt(utc, latitude, longitude);
                }
            }
            Dstec.toErrors(pass.stream().mapToDouble(Sample::elevation).toArray(), residuals);
            for (int model = 0; model < residuals.length; model++) {
                Arrays.stream(residuals[model]).forEach((model == 0 ? ours : theirs)::add);
            }
        }
        return ours.count() == 0 ? null : new CrossValidation(withheld, (int) ours.count(), ours.rms(), theirs.rms());
    }
}
