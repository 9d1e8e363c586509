package org.ionoflow.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ionoflow.format.content.Content;
import org.ionoflow.format.content.Contents;
import org.ionoflow.ionosphere.forecast.History;
import org.ionoflow.ionosphere.forecast.Scorecard;
import org.ionoflow.ionosphere.forecast.ShortHistoryException;
import org.ionoflow.ionosphere.forecast.SupportingData;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.Region;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.report.figure.FileFigures;
import org.ionoflow.store.Folders;

/**
 * Scores what global maps and ap add to a regional forecast; docs/accuracy.md has the results. Cut-outs of the global maps
 * stand in for a network's maps, on another level. The arguments are a folder of consecutive daily maps, the first
 * and last day to forecast, counted from 0, and optionally a file with the ap index.
 */
public final class ForecastExperiment {
    private static final List<Region> REGIONS = List.of(
            new Region(-5, 10, 90, 120),
            new Region(-30, 5, -70, -35),
            new Region(35, 60, -10, 30),
            new Region(-40, -10, 115, 155),
            new Region(5, 30, 70, 90),
            new Region(-10, 15, 10, 45));

    /** Days of regional maps, and days by which the global maps come late; -1 for no global maps. */
    private static final int[][] CASES = {{1, -1}, {1, 0}, {3, -1}, {3, 0}, {3, 1}, {14, -1}, {14, 0}};

    private ForecastExperiment() {}

    public static void main(String[] arguments) throws IOException, ShortHistoryException {
        List<TecMap> global = new ArrayList<>();
        for (Path file : Folders.files(Path.of(arguments[0])).stream().sorted().toList()) {
            global.add(((Content.OfMap) Contents.read(file, file.toString(), ""))
                    .file()
                    .map());
        }
        Indices indices = arguments.length < 4
                ? Indices.NONE
                : ((Content.OfIndices) Contents.read(Path.of(arguments[3]), arguments[3], ""))
                        .file()
                        .indices();
        System.out.println("regional_days global_delay mean_ratio within_two_sigma ratio_by_region");
        for (int[] each : CASES) {
            double[] ratios = new double[REGIONS.size()];
            double within = 0;
            for (int i = 0; i < ratios.length; i++) {
                Region region = REGIONS.get(i);
                List<TecMap> own =
                        global.stream().map(map -> cutOut(map, region)).toList();
                Scorecard score = new Scorecard();
                for (int day = Integer.parseInt(arguments[1]); day <= Integer.parseInt(arguments[2]); day++) {
                    score.add(
                            new SupportingData(new History(global.subList(0, each[1] < 0 ? 0 : day - each[1])), indices)
                                    .forecast(
                                            new History(own.subList(Math.max(0, day - each[0]), day)),
                                            Grid.covering(region, 5)),
                            new History(own));
                }
                ratios[i] = Math.rint(100
                                * score.overall().forecastRms()
                                / score.overall().persistenceRms())
                        / 100;
                within += score.overall().withinTwoSigma() / ratios.length;
            }
            System.out.printf(
                    Locale.ROOT,
                    "%d %s %.3f %.2f %s%n",
                    each[0],
                    each[1] < 0 ? "none" : String.valueOf(each[1]),
                    Arrays.stream(ratios).average().orElseThrow(),
                    within,
                    Arrays.toString(ratios));
        }
    }

    /** A tenth and one TECU lower, as two analyses may differ. */
    private static TecMap cutOut(TecMap global, Region region) {
        TecMap map = FileFigures.cropped(global, region);
        for (float[] sheet : map.tec()) {
            for (int cell = 0; cell < sheet.length; cell++) {
                sheet[cell] = Math.max(0, 0.9f * sheet[cell] - 1);
            }
        }
        return map;
    }
}
