package org.ionoflow.report.page;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.ionosphere.study.QuietReference;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.draw.NamedValues;

/** Kp, ap, Dst and F10.7 on a day's page. */
final class IndexSection {
    private static final int COLUMNS = 8;

    private IndexSection() {}

    static void addTo(Page page, LocalDate day, Indices all) {
        Indices indices = Indices.merge(List.of(all), day, day);
        if (indices.isEmpty()) {
            return;
        }
        addExtremes(page, indices);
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

    /** Tiles for the highest Kp, the lowest Dst and the mean F10.7. */
    static void addExtremes(Page page, Indices indices) {
        values(indices, Index.KP)
                .max()
                .ifPresent(kp -> page.tile(
                        "Highest Kp", Labels.kp(kp), "", when(indices, Index.KP, kp), kp > QuietReference.STORM_KP));
        values(indices, Index.DST)
                .min()
                .ifPresent(dst -> page.tile(
                        "Lowest Dst",
                        Labels.fixed(dst, 0),
                        "nT",
                        when(indices, Index.DST, dst),
                        dst < QuietReference.STORM_DST));
        values(indices, Index.F107)
                .average()
                .ifPresent(flux -> page.tile(
                        indices.days().size() > 1 ? "Mean F10.7" : "F10.7",
                        Labels.fixed(flux, 1),
                        "sfu",
                        "observed solar flux",
                        false));
    }

    private static DoubleStream values(Indices indices, Index index) {
        return indices.days().stream().flatMapToDouble(day -> Arrays.stream(indices.known(index, day)));
    }

    /** The start of the first interval that has a value. */
    private static String when(Indices indices, Index index, double value) {
        double step = GpsTime.DAY / index.perDay();
        double utc = GpsTime.startOf(indices.days().first());
        while (indices.at(index, utc) != value) {
            utc += step;
        }
        return "from " + (indices.days().size() > 1 ? Labels.instant(utc) : Labels.clock(utc) + " UT");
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
