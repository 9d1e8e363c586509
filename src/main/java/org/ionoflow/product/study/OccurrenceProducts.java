package org.ionoflow.product.study;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ionoflow.format.csv.CsvWriter;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.model.MagneticField;
import org.ionoflow.ionosphere.study.Bubble;
import org.ionoflow.ionosphere.study.BubbleGrouping;
import org.ionoflow.ionosphere.study.DaySlots;
import org.ionoflow.ionosphere.study.LocalTime;
import org.ionoflow.ionosphere.study.Occurrence;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.study.OccurrenceFigure;
import org.ionoflow.tec.Irregularity;

/** A station's irregularities and bubbles, night by night and by month. A night has the date of its evening. */
final class OccurrenceProducts {
    /** Days. Only in so short a run is one night worth a month of its own. */
    private static final int SHORT_RUN = 7;

    private final PlaceOutput output;
    private final StudyData data;
    private final LocalTime clock;
    private final BubbleGrouping grouping;
    private final List<Occurrence> months = new ArrayList<>();

    /** The two UT days that a night touches. A day on which events could not be looked for has no entry. */
    private final NavigableMap<LocalDate, List<Irregularity>> events = new TreeMap<>();

    private int depletions;
    private int bubbles;

    private OccurrenceProducts(PlaceOutput output, StudyData data, MagneticField field) {
        this.output = output;
        this.data = data;
        Geodetic site = output.place().site();
        clock = output.place().clock();
        grouping = new BubbleGrouping(site, field.declination(site), field.dipEquator(site.longitudeDegrees()));
    }

    static void write(PlaceOutput output, StudyData data, MagneticField field) throws IOException {
        if (output.place().isStation()) {
            new OccurrenceProducts(output, data, field).write();
        }
    }

    private void write() throws IOException {
        String list = output.table(
                "bubbles",
                "night_local,start_utc,end_utc,start_local_time_h,satellites,depletions,depth_tecu,ipp_lat_deg,ipp_lon_deg",
                csv -> {
                    for (LocalDate night = output.from().minusDays(1);
                            !night.isAfter(output.to());
                            night = night.plusDays(1)) {
                        night(night, csv);
                    }
                });
        // The night that is under way when a study begins may belong to the month before.
        if (months.get(0).month().isBefore(YearMonth.from(output.from()))
                && (months.get(0).nights() == 0
                        || output.to().isAfter(output.from().plusDays(SHORT_RUN)))) {
            months.remove(0);
        }
        if (months.stream()
                .allMatch(month -> IntStream.range(0, Occurrence.BINS).allMatch(bin -> month.observed(bin) == 0))) {
            output.fact("Irregularities", "not known: there is no EVENTS table, or the data are too sparse for ROTI");
            return;
        }
        boolean counted = grouping.isEquatorial();
        String rates = output.table("occurrence", "month,local_time_h,nights,irregular_percent,bubble_percent", csv -> {
            for (Occurrence month : months) {
                for (int bin = 0; bin < Occurrence.BINS; bin++) {
                    csv.text(month.month().toString())
                            .number(Occurrence.hourOf(bin), 1)
                            .integer(month.observed(bin))
                            .number(month.irregularPercent(bin), 1)
                            .number(counted ? month.bubblePercent(bin) : Double.NaN, 1)
                            .endRow();
                }
            }
        });
        String counts = output.table("bubble-months", "month,nights,nights_with_bubbles,bubbles", csv -> {
            for (Occurrence month : months) {
                csv.text(month.month().toString())
                        .integer(month.nights())
                        .number(counted ? month.bubbleNights() : Double.NaN, 0)
                        .number(counted ? month.bubbles() : Double.NaN, 0)
                        .endRow();
            }
        });
        output.fact(
                "Plasma bubbles",
                counted
                        ? Labels.count(bubbles) + ", from " + Labels.count(depletions, "depletion")
                                + " on single satellites"
                        : "not counted: the station is more than " + Labels.plain(BubbleGrouping.FARTHEST)
                                + "° from the dip equator");
        output.figure(
                "occurrence",
                "Irregularities and plasma bubbles",
                "The share of the observed nights on which any satellite saw an event in that half hour."
                        + (counted
                                ? " Depletions that lie on one drifting magnetic meridian are counted as one bubble. That count is an estimate, and bubbles less than about 150 km apart merge."
                                : ""),
                OccurrenceFigure.draw(output.caption(List.of(output.place().own()), ""), months, counted),
                rates,
                counts,
                list);
    }

    private void night(LocalDate night, CsvWriter csv) throws IOException {
        // Local noon falls in the UT day of the same date, so the night ends in the next UT day.
        events.headMap(night).clear();
        if (night.isBefore(output.to())) {
            data.events(output.place(), night.plusDays(1)).ifPresent(found -> events.put(night.plusDays(1), found));
        }
        double noon = GpsTime.startOf(night) + GpsTime.DAY / 2 - clock.ahead();
        double start = GpsTime.fromUtc(noon);
        List<Irregularity> tonight = events.values().stream()
                .flatMap(List::stream)
                .filter(event -> event.end() >= start && event.start() < start + GpsTime.DAY)
                .toList();
        List<Bubble> found = grouping.group(tonight);
        YearMonth month = YearMonth.from(night);
        if (months.isEmpty() || !months.get(months.size() - 1).month().equals(month)) {
            months.add(new Occurrence(month));
        }
        months.get(months.size() - 1).add(start, observed(night, noon), tonight, found);
        for (Bubble bubble : found) {
            Irregularity deepest = bubble.deepest();
            double first = GpsTime.toUtc(bubble.start());
            csv.text(night.toString())
                    .time(first)
                    .time(GpsTime.toUtc(bubble.end()))
                    .number(clock.hour(first), 3)
                    .integer(bubble.satellites())
                    .integer(bubble.depletions().size())
                    .number(deepest.depth(), 2)
                    .number(Math.toDegrees(deepest.place().latitude()), 3)
                    .number(Math.toDegrees(deepest.place().longitude()), 3)
                    .endRow();
            depletions += bubble.depletions().size();
        }
        bubbles += found.size();
    }

    /** A half hour is observed where VTEC is known near its middle. */
    private boolean[] observed(LocalDate night, double noon) {
        TecSeries own = output.place().own();
        float[][] rows = {own.of(night), own.of(night.plusDays(1))};
        int first = (int) Math.round((noon - GpsTime.startOf(night)) / DaySlots.SECONDS) + 1;
        boolean[] seen = new boolean[Occurrence.BINS];
        for (int bin = 0; bin < seen.length; bin++) {
            int slot = Math.min(first + 2 * bin, 2 * DaySlots.COUNT - 1);
            int day = slot / DaySlots.COUNT;
            seen[bin] = events.containsKey(night.plusDays(day)) && !Float.isNaN(rows[day][slot % DaySlots.COUNT]);
        }
        return seen;
    }
}
