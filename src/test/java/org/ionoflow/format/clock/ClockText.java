package org.ionoflow.format.clock;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ppp.ClockSeries;

/** Writes satellite clocks as RINEX clock files have them. */
public final class ClockText {
    private ClockText() {}

    public static String of(double version, String centre, List<ClockSeries> clocks) {
        boolean wide = version >= 3.04;
        String pattern = "%-" + (wide ? 65 : 60) + "s%s%n";
        StringBuilder text = new StringBuilder()
                .append(String.format(
                        pattern,
                        String.format(Locale.ROOT, wide ? "%4.2f%17sC" : "%9.2f%11sCLOCK DATA", version, ""),
                        "RINEX VERSION / TYPE"))
                .append(String.format(pattern, "   GPS", "TIME SYSTEM ID"))
                .append(String.format(pattern, centre + "  Simulated", "ANALYSIS CENTER"))
                .append(String.format(
                        pattern, "KTPK 22001M001           -1293373600  6235819480   350456270", "SOLN STA NAME / NUM"))
                .append(String.format(pattern, "", "END OF HEADER"));
        SortedMap<Double, StringBuilder> epochs = new TreeMap<>();
        for (ClockSeries clock : clocks) {
            for (int i = 0; i < clock.times().length; i++) {
                epochs.computeIfAbsent(clock.times()[i], time -> new StringBuilder(row(wide, "AR", "KTPK", time, 1e-7)))
                        .append(row(wide, "AS", clock.satellite().toString(), clock.times()[i], clock.offsets()[i]));
            }
        }
        epochs.values().forEach(text::append);
        return text.toString();
    }

    private static String row(boolean wide, String kind, String name, double time, double offset) {
        return String.format(
                Locale.ROOT,
                "%s %-" + (wide ? 9 : 4) + "s %3$tY %3$tm %3$td %3$tH %3$tM %4$9.6f  2   %5$19.12E %6$19.12E%n",
                kind,
                name,
                GpsTime.calendar(time),
                time % 60,
                offset,
                1e-11);
    }
}
