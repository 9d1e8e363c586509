package org.ionoflow.product.day;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.NavigableMap;
import org.ionoflow.format.csv.OffsetTable;
import org.ionoflow.format.model.ModelFile;
import org.ionoflow.format.model.ModelReader;
import org.ionoflow.format.model.ModelWriter;
import org.ionoflow.ionosphere.model.LayeredModel;
import org.ionoflow.product.outbox.Outbox;
import org.ionoflow.product.outbox.ProductNames;
import org.ionoflow.settings.ProductSettings;
import org.jspecify.annotations.Nullable;

/** A day's {@code model} folder: the layers as netCDF, and the stations' offsets as CSV. */
final class ModelProducts {
    private static final String MODEL_ENDING = "_ION.nc";
    private static final String OFFSETS_ENDING = "_OFF.csv";
    private static final String FOLDER = "model";

    private ModelProducts() {}

    /** Gives the name of the model's file. */
    static String write(
            DayInputs inputs, LayeredModel model, Duration interval, List<OffsetTable.Row> offsets, Outbox outbox)
            throws IOException {
        String agency = new ProductSettings(inputs.settings()).agency();
        LocalDateTime start = inputs.day().atStartOfDay();
        Path folder = outbox.folder(inputs.day()).resolve(FOLDER);
        String name = ProductNames.longName(agency, "RAP", start, interval, "ION") + ".nc";
        outbox.write(
                folder.resolve(name), out -> ModelWriter.write(new ModelFile(model, agency, inputs.simulated()), out));
        outbox.write(
                folder.resolve(ProductNames.longName(agency, "RAP", start, Duration.ofDays(1), "OFF") + ".csv"),
                out -> OffsetTable.write(inputs.day(), offsets, inputs.simulated(), out));
        return name;
    }

    static @Nullable LayeredModel readModel(Outbox outbox, LocalDate day) throws IOException {
        Path file = newest(outbox, day, MODEL_ENDING);
        if (file == null) {
            return null;
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return new ModelReader(file.toString(), in).read().model();
        }
    }

    /** Of a day and those before it that its page draws on, by day. */
    static NavigableMap<LocalDate, List<OffsetTable.Row>> readOffsets(Outbox outbox, LocalDate last)
            throws IOException {
        return DayTables.read(outbox, last, FOLDER, OFFSETS_ENDING, OffsetTable::read);
    }

    private static @Nullable Path newest(Outbox outbox, LocalDate day, String ending) throws IOException {
        return outbox.newest(
                        outbox.folder(day).resolve(FOLDER),
                        file -> file.toString().endsWith(ending))
                .orElse(null);
    }
}
