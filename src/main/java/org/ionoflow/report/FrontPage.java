package org.ionoflow.report;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The outbox's front page, and the scripts and styles that all pages share. */
public final class FrontPage {
    private static final int TREND_DAYS = 60;
    private static final List<String> OWN_ASSETS =
            List.of("report.css", "icon.svg", "common.js", "station.js", "day.js", "map.js", "surface.js");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/";

    private FrontPage() {}

    /**
     * The files by their paths in the outbox, the page last.
     *
     * @param exists whether there is a file at a path in the outbox; asked only of the newest days
     */
    public static Map<String, byte[]> render(List<DayDigest> digests, List<Note> rejected, Predicate<String> exists) {
        NavigableMap<LocalDate, DayDigest> days = new TreeMap<>();
        digests.forEach(day -> days.put(day.day(), day));
        Page page = new Page(
                "index.html", 0, "Total electron content", digests.stream().anyMatch(DayDigest::simulated));
        Calendar calendar = new Calendar(days);
        page.set(
                "years",
                calendar.years(),
                "rejected",
                Note.rows(rejected),
                "trends",
                trends(days, exists, page),
                "mixed",
                !digests.stream().allMatch(DayDigest::simulated),
                "ramp",
                String.join(",", calendar.scale().palette().css()),
                "rampLabel",
                calendar.scale().label(),
                "rampLow",
                Words.plain(calendar.scale().range().low()),
                "rampHigh",
                Words.plain(calendar.scale().range().high()));
        if (!days.isEmpty()) {
            page.set(
                    "span",
                    Words.count(days.size(), "day")
                            + (days.size() == 1 ? "" : ", " + days.firstKey() + " to " + days.lastKey()));
            DayDigest latest = days.descendingMap().values().stream()
                    .filter(DayDigest::hasMap)
                    .findFirst()
                    .orElse(days.lastEntry().getValue());
            String folder = ReportNames.dayFolder(latest.day());
            String map = folder + ReportNames.mainMap(latest.day());
            page.set(
                    "latest",
                    PageData.object(
                            "day",
                            latest.day().toString(),
                            "address",
                            folder + "index.html",
                            "map",
                            exists.test(map) ? map : "",
                            "hasMap",
                            latest.hasMap()));
        }
        Map<String, byte[]> files = assets();
        files.putAll(page.finish("front"));
        return files;
    }

    private static Map<String, byte[]> assets() {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (String name : OWN_ASSETS) {
            files.put("assets/" + name, Resources.read("assets/" + name));
        }
        // The webjar keeps its files under its version, which it names here.
        String version = Resources.text("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
                .lines()
                .filter(line -> line.startsWith("version="))
                .findFirst()
                .orElseThrow()
                .substring("version=".length());
        files.put("assets/uplot.js", Resources.read(UPLOT + version + "/dist/uPlot.iife.min.js"));
        files.put("assets/uplot.css", Resources.read(UPLOT + version + "/dist/uPlot.min.css"));
        String licences =
                "uplot.js and uplot.css are uPlot " + version + ".\n\n" + Resources.text(UPLOT + version + "/LICENSE")
                        + "\n\nCoastlines\n\n" + Resources.text("coast/LICENSE.txt");
        files.put("assets/licences.txt", licences.getBytes(StandardCharsets.UTF_8));
        return files;
    }

    /** Each station's last 60 days with data anywhere in the network, all on the same axes. */
    private static List<Map<String, Object>> trends(
            NavigableMap<LocalDate, DayDigest> days, Predicate<String> exists, Page page) {
        Map<String, NavigableMap<LocalDate, DayDigest.Station>> stations = new TreeMap<>();
        for (DayDigest day : days.values()) {
            for (DayDigest.Station station : day.stations()) {
                NavigableMap<LocalDate, DayDigest.Station> history =
                        stations.computeIfAbsent(station.name(), name -> new TreeMap<>());
                history.put(day.day(), station);
                history.headMap(day.day().minusDays(TREND_DAYS), true).clear();
            }
        }
        if (stations.isEmpty()) {
            return List.of();
        }
        LocalDate last = stations.values().stream()
                .map(NavigableMap::lastKey)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        LocalDate first = Objects.requireNonNull(days.ceilingKey(last.minusDays(TREND_DAYS - 1)));
        double most = stations.values().stream()
                .flatMap(history -> history.tailMap(first, true).values().stream())
                .mapToDouble(DayDigest.Station::most)
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        Range tec = Range.fromZero(Math.max(1, most));
        long span = Math.max(14, ChronoUnit.DAYS.between(first, last) + 1);
        page.set(
                "trendAbout",
                "One bar a day from " + last.minusDays(span - 1) + " to " + last
                        + ", from the lowest to the highest TEC above the station, with the mean marked; 0 to "
                        + Words.plain(tec.high()) + " TECU.",
                "trendDays",
                span);
        List<Map<String, Object>> rows = new ArrayList<>();
        stations.forEach((name, history) -> {
            DayDigest.Station newest = history.lastEntry().getValue();
            String address = ReportNames.dayFolder(history.lastKey()) + ReportNames.stationPage(name);
            StringBuilder bars = new StringBuilder();
            StringBuilder means = new StringBuilder();
            history.tailMap(first, true).forEach((day, station) -> {
                if (Double.isFinite(station.least() + station.mean() + station.most())) {
                    String x = "M" + (span - 1 - ChronoUnit.DAYS.between(day, last)) + ".5 ";
                    bars.append(x)
                            .append(height(tec, station.least()))
                            .append('V')
                            .append(height(tec, station.most()));
                    means.append(x).append(height(tec, station.mean()) - 3).append("v6");
                }
            });
            rows.add(PageData.object(
                    "name",
                    name,
                    "address",
                    exists.test(address) ? page.link(address) : "",
                    "day",
                    history.lastKey().toString(),
                    "silent",
                    history.lastKey().isBefore(last),
                    "peak",
                    Words.fixed(newest.most(), 1),
                    "completeness",
                    Words.percent(newest.completeness()),
                    "bars",
                    bars.toString(),
                    "means",
                    means.toString()));
        });
        return rows;
    }

    /** Down from the top of a drawing 100 high. */
    private static long height(Range range, double tec) {
        return Math.round(100 * (1 - range.fraction(tec)));
    }
}
