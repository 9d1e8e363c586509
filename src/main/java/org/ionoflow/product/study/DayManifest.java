package org.ionoflow.product.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.orbit.KlobucharCoefficients;
import org.ionoflow.product.manifest.Json;
import org.ionoflow.product.plan.RunLog;
import org.jspecify.annotations.Nullable;

/** The few fields of a manifest that a study reads, so that the products of every release serve. */
record DayManifest(
        LocalDate day, List<Station> stations, @Nullable KlobucharCoefficients klobuchar) {
    /** @param agency whose observations they are; may be empty */
    record Station(String name, Geodetic site, String agency, boolean simulated) {}

    /** A station's name goes into file names. */
    private static final Pattern NAME = Pattern.compile("[\\w-]+");

    static DayManifest read(Path file) throws IOException {
        try {
            JsonNode root = Json.parse(Files.readString(file), JsonNode.class);
            List<Station> stations = new ArrayList<>();
            for (JsonNode station : root.required("stations")) {
                stations.add(station(station));
            }
            JsonNode sent = root.path("klobuchar");
            return new DayManifest(
                    LocalDate.parse(root.required("day").asText()),
                    stations,
                    sent.isObject()
                            ? new KlobucharCoefficients(terms(sent.required("alpha")), terms(sent.required("beta")))
                            : null);
        } catch (UncheckedIOException | DateTimeException | IllegalArgumentException | CharacterCodingException e) {
            throw new FormatException(file.toString(), "this manifest is damaged. Build the day again");
        }
    }

    private static Station station(JsonNode station) {
        String name = station.required("station").asText();
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("not a station's name");
        }
        JsonNode position = station.required("position");
        boolean simulated = station.path("simulated").asBoolean();
        return new Station(
                name,
                Geodetic.ofDegrees(
                        number(position.required("latitude_deg")),
                        number(position.required("longitude_deg")),
                        number(position.required("height_m"))),
                simulated
                        ? ""
                        : RunLog.oneLine(station.path("equipment")
                                .path("agency")
                                .asText("")
                                .strip()),
                simulated);
    }

    private static double[] terms(JsonNode array) {
        return IntStream.range(0, 4)
                .mapToDouble(term -> number(array.required(term)))
                .toArray();
    }

    private static double number(JsonNode node) {
        if (!node.isNumber()) {
            throw new IllegalArgumentException("not a number");
        }
        return node.asDouble();
    }
}
