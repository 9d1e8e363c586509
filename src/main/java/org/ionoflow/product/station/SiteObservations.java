package org.ionoflow.product.station;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ionoflow.format.rinex.ObservationFile;
import org.ionoflow.format.rinex.ObservationHeader;
import org.ionoflow.format.rinex.ObservationPieces;
import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Observations;
import org.ionoflow.gnss.Omission;
import org.ionoflow.ppp.AntennaModels;
import org.ionoflow.product.input.InventoryBuilder;
import org.ionoflow.product.input.StationIdentity;
import org.ionoflow.product.manifest.Rounding;
import org.ionoflow.product.manifest.StationSummary;
import org.jspecify.annotations.Nullable;

/** The files of one station name that were recorded at one place. */
final class SiteObservations {
    /** A header this near to the position from code ranges is believed; so small an error does not show in TEC. */
    private static final double AGREEMENT_METRES = 300;

    /** Code ranges that put two files this near overrule their headers. */
    private static final double SAME_SOLUTION_METRES = 30;

    /** Monument, receiver and country of a long RINEX name, which tell receivers at one place apart. */
    private static final Pattern LONG_NAME = Pattern.compile("(?is)(?:.*/)?\\w{4}(\\d\\d[A-Z]{3})_[RSU]_\\d{11}_[^/]*");

    /** Where a file was recorded, as far as that is known. */
    record Location(
            @Nullable Ecef position,
            boolean fromHeader,
            @Nullable Ecef solved,
            String monument) {
        static Location of(ObservationFile file, @Nullable Ecef solved) {
            Matcher name = LONG_NAME.matcher(file.name());
            Ecef header = file.header().position();
            boolean believed = header != null && (solved == null || header.distance(solved) <= AGREEMENT_METRES);
            return new Location(
                    believed ? header : solved,
                    believed,
                    solved,
                    name.matches() ? name.group(1).toUpperCase(Locale.ROOT) : "");
        }

        boolean matches(Location other) {
            boolean near = position == null
                    || other.position == null
                    || (solved != null && other.solved != null && solved.distance(other.solved) <= SAME_SOLUTION_METRES)
                    || position.distance(other.position)
                            <= (fromHeader && other.fromHeader ? StationIdentity.SAME_HEADER_METRES : AGREEMENT_METRES);
            return near && (monument.isEmpty() || other.monument.isEmpty() || monument.equals(other.monument));
        }

        /** This place, with what it lacks taken from another. */
        Location with(Location other) {
            Location located = position == null ? other : this;
            return new Location(
                    located.position,
                    located.fromHeader,
                    solved == null ? other.solved : solved,
                    monument.isEmpty() ? other.monument : monument);
        }
    }

    /** What one file of the day holds and has to say. */
    private record FileNotes(
            boolean cutOff, double[] epochs, Set<String> satellites, List<Omission> omissions, List<String> warnings) {
        boolean replaces(FileNotes other) {
            return !cutOff
                    && satellites.containsAll(other.satellites)
                    && Arrays.stream(other.epochs).allMatch(epoch -> Arrays.binarySearch(epochs, epoch) >= 0);
        }
    }

    private final ObservationPieces pieces;
    private final List<ObservationHeader> headers = new ArrayList<>();
    private final List<FileNotes> parts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final double midnight;
    private Location place;

    /** Keeps the day that begins at {@code midnight}, and its history back to {@code from}. */
    SiteObservations(Location place, double from, double midnight) {
        this.midnight = midnight;
        this.place = place;
        this.pieces = new ObservationPieces(from, midnight + GpsTime.DAY);
    }

    Location place() {
        return place;
    }

    boolean takes(ObservationFile file, Location recorded) {
        return place.matches(recorded) && !pieces.contradicts(file);
    }

    /** Adds a file, which is either of the day or only history for its calibration. */
    void add(ObservationFile file, Location recorded, boolean ofTheDay) {
        place = place.with(recorded);
        pieces.add(file);
        if (ofTheDay) {
            headers.add(file.header());
            double[] epochs = file.observations().epochs();
            List<Omission> omissions = new ArrayList<>(file.omissions());
            if (epochs[0] < midnight && epochs[0] > midnight - InventoryBuilder.EARLY_TAG) {
                omissions.add(new Omission("epochs", "tagged just before the day begins", 1));
            }
            FileNotes part = new FileNotes(
                    file.cutOff(), epochs, Set.copyOf(file.census().satellites()), omissions, file.warnings());
            if (parts.stream().noneMatch(known -> known.replaces(part))) {
                parts.removeIf(part::replaces);
                parts.add(part);
            }
        }
    }

    boolean hasTheDay() {
        return !headers.isEmpty();
    }

    /** Joins the files; call it once. */
    Observations merge() {
        return pieces.merge();
    }

    /** Those that say most about the station come first. */
    List<ObservationHeader> headers() {
        return headers.stream()
                .sorted(Comparator.comparingInt(SiteObservations::rank))
                .toList();
    }

    /** A raw log has no antenna height, and often a placeholder for the antenna's type. */
    private static int rank(ObservationHeader header) {
        return (header.rawLog() ? 2 : 0) + (header.antenna().isBlank() ? 1 : 0);
    }

    /** Whether the best headers disagree on the antenna or its height. */
    boolean antennaChanged() {
        ObservationHeader best = headers().get(0);
        String antenna = AntennaModels.normalName(best.antenna());
        return headers.stream()
                .filter(other -> rank(other) == rank(best))
                .anyMatch(other -> !AntennaModels.normalName(other.antenna()).equals(antenna)
                        || !other.eccentricity().equals(best.eccentricity()));
    }

    Set<GnssSystem> dcbsApplied() {
        return headers.stream().flatMap(header -> header.dcbsApplied().stream()).collect(Collectors.toSet());
    }

    /** Those of the files that no other replaces. */
    List<Omission> omissions() {
        return parts.stream().flatMap(part -> part.omissions.stream()).toList();
    }

    List<String> warnings() {
        return Stream.concat(parts.stream().flatMap(part -> part.warnings.stream()), warnings.stream())
                .toList();
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** The settings' position, else a header's that the code ranges bear out, else theirs; null where there is none. */
    StationSummary.@Nullable Position position(@Nullable Geodetic set, @Nullable Ecef solved) {
        if (set != null) {
            if (solved != null && solved.distance(set.toEcef()) > AGREEMENT_METRES) {
                warnings.add("the position in the settings is " + kilometres(solved.distance(set.toEcef()))
                        + " from that of the code ranges. It is used anyway; check it.");
            }
            return rounded(set, "settings");
        }
        List<Ecef> stated = headers().stream()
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

    static String kilometres(double metres) {
        return Rounding.to(1, metres / 1000) + " km";
    }
}
