package org.ionoflow.report.page;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.ppp.DailyPosition;
import org.ionoflow.ppp.PositionChange;
import org.ionoflow.report.draw.Caption;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.report.draw.NamedValues;
import org.ionoflow.report.figure.PositionFigure;

/** The stations' positions by PPP on a day's page. */
final class PositionSection {
    private PositionSection() {}

    /** @param positions by day, up to the page's day */
    static void addTo(
            Page page, LocalDate day, NavigableMap<LocalDate, List<DailyPosition>> positions, Caption caption) {
        List<DailyPosition> today = positions.getOrDefault(day, List.of());
        if (today.isEmpty()) {
            return;
        }
        Map<String, List<DailyPosition>> earlier = positions.headMap(day).values().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(DailyPosition::station));
        List<Map<String, Object>> rows = new ArrayList<>();
        for (DailyPosition position : today) {
            PositionChange change = PositionChange.of(position, earlier.getOrDefault(position.station(), List.of()));
            Geodetic site = position.marker().toGeodetic();
            rows.add(NamedValues.of("name", position.station())
                    .and("latitude", Labels.fixed(site.latitudeDegrees(), 8))
                    .and("longitude", Labels.fixed(site.longitudeDegrees(), 8))
                    .and("height", Labels.fixed(site.height(), 3))
                    .and("sigmas", millimetres(position.sigmas(), value -> Labels.fixed(value, 0)))
                    .and(
                            "change",
                            Double.isNaN(change.metres()[0])
                                    ? Labels.NONE
                                    : millimetres(change.metres(), value -> Labels.signed(value, 0)))
                    .and("moved", change.moved()));
        }
        page.set("positionFrame", today.get(0).frame()).set("positions", rows);
        if (!earlier.isEmpty()) {
            page.set(
                    "positionFigure",
                    page.figure(
                            ReportNames.ofDay(day, "POSITIONS.png"),
                            "Daily east, north and up",
                            () -> PositionFigure.draw(positions, caption)));
        }
    }

    private static String millimetres(double[] metres, DoubleFunction<String> label) {
        return Arrays.stream(metres)
                .mapToObj(value -> label.apply(1000 * value))
                .collect(Collectors.joining(", "));
    }
}
