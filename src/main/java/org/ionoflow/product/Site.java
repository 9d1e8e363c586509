package org.ionoflow.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ionoflow.format.rinex.ObservationFile;
import org.ionoflow.format.rinex.ObservationHeader;
import org.ionoflow.format.rinex.ObservationPieces;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.Observations;
import org.ionoflow.gnss.Omission;
import org.jspecify.annotations.Nullable;

/** The files of one station name that were recorded at one place. */
final class Site {
    /** A header this near to the position from code ranges is believed; so small an error does not show in TEC. */
    private static final double AGREEMENT_METRES = 300;

    /** Converters write a fresh position of the receiver's own into each header, good to some tens of metres. */
    private static final double SAME_HEADER_METRES = 100;

    /** Monument, receiver and country of a long RINEX name, which tell receivers at one place apart. */
    private static final Pattern LONG_NAME = Pattern.compile("(?is)(?:.*/)?\\w{4}(\\d\\d[A-Z]{3})_[RSU]_\\d{11}_[^/]*");

    /** Where a file was recorded, as far as that is known. */
    record Place(@Nullable Ecef position, boolean fromHeader, String monument) {
        static Place of(ObservationFile file, @Nullable Ecef solved) {
            Matcher name = LONG_NAME.matcher(file.name());
            Ecef header = file.header().position();
            boolean believed = header != null && (solved == null || header.distance(solved) <= AGREEMENT_METRES);
            return new Place(
                    believed ? header : solved,
                    believed,
                    name.matches() ? name.group(1).toUpperCase(Locale.ROOT) : "");
        }

        boolean matches(Place other) {
            boolean near = position == null
                    || other.position == null
                    || position.distance(other.position)
                            <= (fromHeader && other.fromHeader ? SAME_HEADER_METRES : AGREEMENT_METRES);
            return near && (monument.isEmpty() || other.monument.isEmpty() || monument.equals(other.monument));
        }

        /** This place, with what it lacks taken from another. */
        Place with(Place other) {
            Place located = position == null ? other : this;
            return new Place(located.position, located.fromHeader, monument.isEmpty() ? other.monument : monument);
        }
    }

    private final ObservationPieces pieces;
    private final List<ObservationHeader> headers = new ArrayList<>();
    private final List<Omission> omissions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Place place;

    Site(Place place, double from, double to) {
        this.place = place;
        this.pieces = new ObservationPieces(from, to);
    }

    Place place() {
        return place;
    }

    /** Adds a file, which is either of the day or only history for its calibration. */
    void add(ObservationFile file, Place recorded, boolean ofTheDay) {
        place = place.with(recorded);
        pieces.add(file);
        if (ofTheDay) {
            headers.add(file.header());
            omissions.addAll(file.omissions());
            warnings.addAll(file.warnings());
        }
    }

    boolean hasTheDay() {
        return !headers.isEmpty();
    }

    /** Joins the files; call it once. */
    Observations merge() {
        return pieces.merge();
    }

    List<ObservationHeader> headers() {
        return headers;
    }

    List<Omission> omissions() {
        return omissions;
    }

    List<String> warnings() {
        return warnings;
    }

    /** The settings' position, else a header's that the code ranges bear out, else theirs; null where there is none. */
    StationSummary.@Nullable Position position(@Nullable Geodetic set, @Nullable Ecef solved) {
        if (set != null) {
            if (solved != null && solved.distance(set.toEcef()) > AGREEMENT_METRES) {
                warnings.add("the position in the settings is " + kilometres(solved.distance(set.toEcef()))
                        + " from that of the code ranges. It is used as set; check it.");
            }
            return rounded(set, "settings");
        }
        List<Ecef> stated = headers.stream()
                .map(ObservationHeader::position)
                .filter(Objects::nonNull)
                .toList();
        for (Ecef header : stated) {
            if (solved == null ? isOnTheGround(header) : header.distance(solved) <= AGREEMENT_METRES) {
                return rounded(header.toGeodetic(), "header");
            }
        }
        if (solved == null) {
            return null;
        }
        warnings.add((stated.isEmpty()
                        ? "the header gives no position"
                        : "the header's position is " + kilometres(stated.get(0).distance(solved)) + " off")
                + ", so it was solved from the code ranges.");
        return rounded(solved.toGeodetic(), "code ranges");
    }

    private static boolean isOnTheGround(Ecef position) {
        return Math.abs(position.toGeodetic().height()) < 10_000;
    }

    private static StationSummary.Position rounded(Geodetic site, String source) {
        return new StationSummary.Position(
                Rounding.to(7, site.latitudeDegrees()),
                Rounding.to(7, site.longitudeDegrees()),
                Rounding.to(2, site.height()),
                source);
    }

    private static String kilometres(double metres) {
        return Rounding.to(1, metres / 1000) + " km";
    }
}
