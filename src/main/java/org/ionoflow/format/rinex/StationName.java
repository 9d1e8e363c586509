package org.ionoflow.format.rinex;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The four upper-case characters that name a station. */
public final class StationName {
    private static final int LENGTH = 4;

    /** Long and short RINEX names, also with what a browser or a packer adds after them. */
    private static final Pattern STANDARD = Pattern.compile(
            "[A-Z0-9_]{4}(\\d\\d[A-Z]{3}_[RSU]_\\d{11}_|[0-3]\\d\\d[0-9A-X](\\d\\d)?( ?\\(\\d+\\))?\\.\\d\\d[OD]).*",
            Pattern.DOTALL);

    private StationName() {}

    /**
     * From a standard RINEX file name, else from the marker name, else from the start of any file name. Only the
     * letters A to Z, digits and underscores occur, and zeros fill up a short name.
     */
    public static String of(String fileName, ObservationHeader header) {
        String base = fileName.substring(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1)
                .toUpperCase(Locale.ROOT);
        if (STANDARD.matcher(base).matches()) {
            return base.substring(0, LENGTH);
        }
        String marker = plain(header.markerName());
        String name = marker.isEmpty() || marker.equals("UNKNOWN") ? plain(base.split("\\.", 2)[0]) : marker;
        return (name + "0".repeat(LENGTH)).substring(0, LENGTH);
    }

    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z0-9]", "");
    }
}
