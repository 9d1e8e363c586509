package org.ionoflow.product.study;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.ionoflow.ionosphere.study.DaySlots;
import org.ionoflow.ionosphere.study.Means;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.study.ComparisonFigure;

/** A place's own VTEC beside every other map and model. */
final class ComparisonProducts {
    private ComparisonProducts() {}

    static void write(PlaceOutput output) throws IOException {
        List<TecSeries> all = output.place().all();
        if (all.size() < 2) {
            return;
        }
        List<String> names = all.stream().map(series -> series.source().title()).toList();
        int measured = (int) all.stream()
                .filter(series -> series.source().kind() != TecSource.Kind.MODEL)
                .count();
        ComparisonFigure figure = new ComparisonFigure(
                output.from(), output.to(), names, measured, output.place().clock());
        Means differences = new Means(all.size());
        Means squares = new Means(all.size());
        String table = output.table("comparison", "time_utc,local_time_h,source,vtec_tecu,difference_tecu", csv -> {
            for (LocalDate day : output.days()) {
                List<float[]> rows = all.stream().map(series -> series.of(day)).toList();
                for (int slot = 0; slot < DaySlots.COUNT; slot++) {
                    double utc = DaySlots.utc(day, slot);
                    for (int source = 0; source < rows.size(); source++) {
                        double value = rows.get(source)[slot];
                        double difference = value - rows.get(0)[slot];
                        csv.time(utc)
                                .number(output.place().clock().hour(utc), 3)
                                .text(names.get(source))
                                .number(value, 2)
                                .number(difference, 2)
                                .endRow();
                        figure.add(source, day, slot, value, rows.get(0)[slot]);
                        differences.add(source, difference);
                        squares.add(source, difference * difference);
                    }
                }
            }
        });
        String scores =
                output.table("comparison-scores", "source,values,mean_difference_tecu,rms_difference_tecu", csv -> {
                    for (int source = 1; source < all.size(); source++) {
                        double mean = differences.mean()[source];
                        double rms = Math.sqrt(squares.mean()[source]);
                        csv.text(names.get(source))
                                .integer(differences.count(source))
                                .number(mean, 2)
                                .number(rms, 2)
                                .endRow();
                        output.fact(
                                names.get(source),
                                differences.count(source) == 0
                                        ? "no time in common with " + names.get(0)
                                        : "minus " + names.get(0) + ": mean " + Labels.signed(mean, 1) + ", RMS "
                                                + Labels.fixed(rms, 1) + " TECU, over "
                                                + Labels.count(differences.count(source), "value"));
                    }
                });
        output.figure(
                "comparison",
                "Beside other maps and models",
                "Differences take only the times that both have. NeQuick 2 and IRI describe a month's median, not one day. A map that used this station's data is not independent of it.",
                figure.draw(output.caption(all, "")),
                table,
                scores);
    }
}
