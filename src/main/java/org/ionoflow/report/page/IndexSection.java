package org.ionoflow.report.page;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.draw.NamedValues;

/** Kp, ap, Dst and F10.7 on a day's page. */
final class IndexSection {
    /** NOAA's storm scale begins at Kp 5, which includes 5-. A moderate storm has Dst below -50 nT. Standard knowledge. */
    private static final double STORM_KP = 4.5;

    private static final double STORM_DST = -50;
    private static final int COLUMNS = 8;

    private IndexSection() {}

    static void addTo(Page page, LocalDate day, Indices all) {
        Indices indices = Indices.merge(List.of(all), day, day);
        if (indices.isEmpty()) {
            return;
        }
        Arrays.stream(indices.known(Index.KP, day))
                .max()
                .ifPresent(kp -> page.tile(
                        "Highest Kp", Labels.kp(kp), "", extent(indices, Index.KP, day, kp > STORM_KP), kp > STORM_KP));
        Arrays.stream(indices.known(Index.DST, day))
                .min()
                .ifPresent(dst -> page.tile(
                        "Lowest Dst",
                        Labels.fixed(dst, 0),
                        "nT",
                        extent(indices, Index.DST, day, dst < STORM_DST),
                        dst < STORM_DST));
        for (double flux : indices.known(Index.F107, day)) {
            page.tile("F10.7", Labels.fixed(flux, 1), "sfu", "observed solar flux", false);
        }
        List<Map<String, Object>> rows = new ArrayList<>();
        row(rows, "Kp", indices.of(Index.KP, day), Labels::kp);
        row(rows, "ap (2 nT)", indices.of(Index.AP, day), ap -> Labels.fixed(ap, 0));
        row(rows, "Lowest Dst (nT)", indices.of(Index.DST, day), dst -> Labels.fixed(dst, 0));
        page.set("indexCredit", indices.credit())
                .set("indexRows", rows)
                .set(
                        "indexHours",
                        IntStream.range(0, COLUMNS)
                                .mapToObj(part -> 3 * part + "–" + (3 * part + 3))
                                .toList());
    }

    private static String extent(Indices indices, Index index, LocalDate day, boolean storm) {
        return (storm ? "storm level" : "below storm level")
                + (indices.known(index, day).length < index.perDay() ? ", part of the day" : "");
    }

    /** Each cell has the lowest value of its three hours. */
    private static void row(
            List<Map<String, Object>> rows, String name, double[] values, DoubleFunction<String> label) {
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            int each = values.length / COLUMNS;
            List<String> cells = IntStream.range(0, COLUMNS)
                    .mapToObj(cell -> label.apply(Arrays.stream(values, cell * each, (cell + 1) * each)
                            .filter(Double::isFinite)
                            .min()
                            .orElse(Double.NaN)))
                    .toList();
            rows.add(NamedValues.of("name", name).and("cells", cells));
        }
    }
}
