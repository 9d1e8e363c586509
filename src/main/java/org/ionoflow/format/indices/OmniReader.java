package org.ionoflow.format.indices;

import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.IndexSource;

/** NASA's hourly OMNI2 records. The columns and their fill values are those of its description, omni2.text. */
final class OmniReader {
    private static final Pattern START = Pattern.compile("(19|20)\\d\\d [ \\d]{2}\\d [ \\d]\\d [ \\d]{3}\\d [-. \\d]+");
    private static final int COLUMNS = 55;

    /** The extended files add two columns at the end. */
    private static final int MOST_COLUMNS = 57;

    private static final int SHORTEST_LINE = 320;

    private OmniReader() {}

    static boolean recognises(String first) {
        return first.length() >= SHORTEST_LINE && START.matcher(first).matches();
    }

    static IndexFile read(Lines lines) throws IOException {
        IndexRows rows = new IndexRows(lines);
        int[] lastHour = {0};
        IndexFile file = rows.read("OMNI2", () -> lastHour[0] = Math.max(lastHour[0], row(rows, lines)));
        if (lastHour[0] == 0 && file.indices().days().size() > 1) {
            throw new FormatException(
                    lines.name(),
                    "these are OMNI2's daily or 27-day means. Use an hourly file, such as omni2_2024.dat");
        }
        return file;
    }

    /** Gives the row's hour. */
    private static int row(IndexRows rows, Lines lines) throws FormatException {
        List<String> words = rows.words(COLUMNS, MOST_COLUMNS);
        LocalDate newYear = rows.date(rows.whole(words.get(0), "a year"), 1, 1);
        int dayOfYear = rows.whole(words.get(1), "a day of the year");
        if (dayOfYear < 1 || dayOfYear > newYear.lengthOfYear()) {
            throw lines.error(newYear.getYear() + " has no day " + dayOfYear);
        }
        LocalDate day = newYear.withDayOfYear(dayOfYear);
        int hour = rows.whole(words.get(2), "an hour");
        IndexSource source = IndexSource.OMNI2;
        rows.add(Index.DST, day, hour, rows.number(words.get(40), Index.DST, 99999), source);
        rows.add(Index.KP, day, hour / 3, rows.number(words.get(38), Index.KP, 99) / 10, source);
        rows.add(Index.AP, day, hour / 3, rows.number(words.get(49), Index.AP, 999), source);
        rows.add(Index.F107, day, 0, observedFlux(rows.number(words.get(50), Index.F107, 999.9), day), source);
        return hour;
    }

    /**
     * OMNI2 has the flux adjusted to 1 AU, which differs by up to 3.4% from the observed flux that the others give. The
     * Sun's distance is the Astronomical Almanac's low-precision formula (standard knowledge), at the measurement's 20 UT.
     */
    private static double observedFlux(double adjusted, LocalDate day) {
        double days = ChronoUnit.DAYS.between(LocalDate.of(2000, 1, 1), day) + 8.0 / 24;
        double anomaly = Math.toRadians(357.529 + 0.98560028 * days);
        double distance = 1.00014 - 0.01671 * Math.cos(anomaly) - 0.00014 * Math.cos(2 * anomaly);
        return Math.rint(10 * adjusted / (distance * distance)) / 10;
    }
}
