package org.ionoflow.format.raw;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a log's date from outside it. Its content and a date in its name come first.
 *
 * @param firstDay the day on which the log begins, if something says so
 * @param latest the file's own date: a week number of ten bits means the latest date that is not after it
 * @param filed the first day that an earlier reading found in the file. It replaces {@code firstDay}, except for a member of a zip file
 */
public record DateHints(
        @Nullable LocalDate firstDay,
        LocalDate latest,
        @Nullable LocalDate filed) {
    /** As 20221213 or 2022-12-13; as 2022347 in a long RINEX name; or as 347a.22 in a short one. */
    private static final Pattern IN_NAME = Pattern.compile("(?<!\\d)(20\\d\\d)([-_.]?)(\\d\\d)\\2(\\d\\d)"
            + "|_[RSU]_(20\\d\\d)(\\d{3})"
            + "|(?:^|/)\\w{4}(\\d{3})[0a-xA-X](?:\\d\\d)?\\.(\\d\\d)\\D");

    /** With the date of the file's last change as its own. */
    public static DateHints of(Path file, @Nullable LocalDate firstDay) throws IOException {
        return new DateHints(
                firstDay, LocalDate.ofInstant(Files.getLastModifiedTime(file).toInstant(), ZoneOffset.UTC), null);
    }

    /** The hints for one member of the file; for the empty name, those for the file as a whole. */
    public DateHints forMember(String member) {
        return member.isEmpty() && filed != null ? new DateHints(filed, latest, filed) : this;
    }

    /** The last date in a name, or null. In a long RINEX name, only the field of the start counts. */
    static @Nullable LocalDate inName(String name) {
        LocalDate found = null;
        Matcher date = IN_NAME.matcher(name);
        while (date.find()) {
            try {
                found = date.group(1) != null
                        ? LocalDate.of(number(date, 1), number(date, 3), number(date, 4))
                        : date.group(5) != null
                                ? LocalDate.ofYearDay(number(date, 5), number(date, 6))
                                : LocalDate.ofYearDay(2000 + number(date, 8), number(date, 7));
            } catch (DateTimeException otherDigits) {
                // A serial number, perhaps.
            }
        }
        return found;
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }
}
