package org.ionoflow.product.day;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.product.outbox.Outbox;

/** Reads one kind of table from a day and from those before it that its page draws on. */
final class DayTables {
    interface Reader<T> {
        T read(Lines lines) throws IOException;
    }

    private DayTables() {}

    static <T> NavigableMap<LocalDate, T> read(
            Outbox outbox, LocalDate last, String folder, String ending, Reader<T> reader) throws IOException {
        NavigableMap<LocalDate, T> days = new TreeMap<>();
        for (int back = 0; back <= DayBuilder.HISTORY_DAYS; back++) {
            LocalDate day = last.minusDays(back);
            Optional<Path> file = outbox.newest(
                    outbox.folder(day).resolve(folder), each -> each.toString().endsWith(ending));
            if (file.isPresent()) {
                try (InputStream in = Files.newInputStream(file.get())) {
                    days.put(day, reader.read(new Lines(file.get().toString(), in)));
                } catch (FormatException edited) {
                    // A table that someone has changed leaves a gap in the chart, and must not stop later days.
                }
            }
        }
        return days;
    }
}
