package org.ionoflow.format;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.orekit.data.DataSource;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;

/** What Orekit needs to serve as an independent reader without its data files, for dates since 2017. */
public final class Orekit {
    public static final TimeScales SCALES = TimeScales.of(
            List.of(
                    new OffsetModel(new DateComponents(2006, 1, 1), 33),
                    new OffsetModel(new DateComponents(2017, 1, 1), 37)),
            (conventions, scales) -> List.of());

    private Orekit() {}

    public static AbsoluteDate date(double gps) {
        return SCALES.getGpsEpoch().shiftedBy(gps);
    }

    public static double gps(AbsoluteDate date) {
        return date.durationFrom(SCALES.getGpsEpoch());
    }

    public static DataSource source(String name, String text) {
        return new DataSource(name, (DataSource.StreamOpener)
                () -> new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)));
    }
}
