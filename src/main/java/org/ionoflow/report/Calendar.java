package org.ionoflow.report;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** The days as month grids, newest first, each day coloured by its peak TEC. */
final class Calendar {
    private final NavigableMap<LocalDate, DayDigest> days;
    private final Scale scale;

    Calendar(NavigableMap<LocalDate, DayDigest> days) {
        this.days = days;
        float[] peaks = new float[days.size()];
        int at = 0;
        for (DayDigest day : days.values()) {
            peaks[at++] = (float) day.peak();
        }
        scale = new Scale("Daily peak above the stations", "TECU", Palette.AMOUNT, Range.fromZero(1, peaks));
    }

    Scale scale() {
        return scale;
    }

    List<Map<String, Object>> years() {
        Map<Integer, List<Map<String, Object>>> months = new LinkedHashMap<>();
        days.descendingKeySet().stream()
                .map(YearMonth::from)
                .distinct()
                .forEach(month -> months.computeIfAbsent(month.getYear(), year -> new ArrayList<>())
                        .add(month(month)));
        List<Map<String, Object>> years = new ArrayList<>();
        months.forEach((year, grids) ->
                years.add(PageData.object("year", year.toString(), "open", years.isEmpty(), "months", grids)));
        return years;
    }

    private Map<String, Object> month(YearMonth month) {
        List<Map<String, Object>> cells = new ArrayList<>();
        for (int blank = 1; blank < month.atDay(1).getDayOfWeek().getValue(); blank++) {
            cells.add(PageData.object("number", "", "address", ""));
        }
        for (int number = 1; number <= month.lengthOfMonth(); number++) {
            DayDigest day = days.get(month.atDay(number));
            cells.add(day == null ? PageData.object("number", number, "address", "") : cell(day));
        }
        return PageData.object("name", Words.month(month.getMonth()), "cells", cells);
    }

    private Map<String, Object> cell(DayDigest day) {
        double peak = day.peak();
        int colour = Double.isNaN(peak) ? Colours.NO_DATA : scale.colour(peak);
        String about = Words.day(day.day()) + ": " + Words.count(day.stations().size(), "station")
                + (Double.isNaN(peak) ? "" : ", peak " + Words.fixed(peak, 1) + " TECU")
                + (day.unbuilt() > 0 ? ", " + day.unbuilt() + " not built" : "")
                + (day.simulated() ? ", simulated" : "");
        return PageData.object(
                "number",
                day.day().getDayOfMonth(),
                "address",
                ReportNames.dayFolder(day.day()) + "index.html",
                "about",
                about,
                "colour",
                Colours.css(colour),
                "dark",
                Colours.brightness(colour) < 120,
                "unbuilt",
                day.unbuilt() > 0);
    }
}
