package org.ionoflow.format.ionex;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ionoflow.format.bias.LegacyPair;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.format.text.Lines;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.ionoflow.ionosphere.grid.TecMap;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of code biases in an IONEX header.
 *
 * <p>Clients take the standard block for P1-P2 and correct their ranges with it. So each other pair of signals gets a
 * block under a heading of its own, which they pass over.
 */
final class AuxiliaryBiases {
    private static final String STANDARD = "DIFFERENTIAL CODE BIASES";
    private static final String OTHER = "SIGNAL BIASES ";
    private static final Pattern OTHER_HEADING = Pattern.compile(OTHER + "(C[1-9][A-Z])-(C[1-9][A-Z])");

    private final List<CodeBias> undated = new ArrayList<>();
    private @Nullable LegacyPair legacy = LegacyPair.P1_P2;
    private List<Signal> named = List.of();
    private int unread;

    /** Takes the heading of a block from the current line. */
    void begin(Lines lines) {
        String heading = lines.text(0, 60).toUpperCase(Locale.ROOT);
        Matcher other = OTHER_HEADING.matcher(heading);
        named = other.matches() ? List.of(Signal.parse(other.group(1)), Signal.parse(other.group(2))) : List.of();
        legacy = LegacyPair.namedIn(heading);
        if (legacy == null && heading.equals(STANDARD)) {
            legacy = LegacyPair.P1_P2;
        }
    }

    /** Takes the bias on the current line. One that cannot be read is counted, and does not cost the maps. */
    void read(Lines lines, boolean ofStation) {
        GnssSystem system = lines.at(3) == ' ' ? GnssSystem.GPS : GnssSystem.ofLetter(lines.at(3));
        List<Signal> pair = system != null && legacy != null && LegacyPair.applyTo(system)
                ? List.of(legacy.first(system), legacy.second(system))
                : named;
        try {
            int number = ofStation ? 0 : lines.integer(4, 6, "a satellite's number");
            String station = ofStation ? lines.text(6, 10).toUpperCase(Locale.ROOT) : "";
            List<String> numbers = lines.words(ofStation ? 20 : 6, 60);
            if (system == null
                    || pair.isEmpty()
                    || numbers.isEmpty()
                    || numbers.size() > 2
                    || (number < 1 && station.isEmpty())) {
                unread++;
                return;
            }
            undated.add(new CodeBias(
                    system,
                    ofStation ? null : new Satellite(system, number),
                    ofStation ? station : null,
                    pair.get(0),
                    pair.get(1),
                    0,
                    0,
                    lines.decimal(numbers.get(0), "a bias"),
                    numbers.size() > 1 ? lines.decimal(numbers.get(1), "an RMS") : Double.NaN));
        } catch (FormatException damaged) {
            unread++;
        }
    }

    /** How many were damaged, or of signals that the file does not name. */
    int unread() {
        return unread;
    }

    /** The biases, valid for the whole days that the maps cover. */
    List<CodeBias> during(TecMap map) {
        double start = Math.floor(map.firstUtc() / GpsTime.DAY) * GpsTime.DAY;
        double end = Math.max(start + GpsTime.DAY, Math.ceil(map.lastUtc() / GpsTime.DAY) * GpsTime.DAY);
        List<CodeBias> biases = new ArrayList<>();
        for (CodeBias bias : undated) {
            biases.add(new CodeBias(
                    bias.system(),
                    bias.satellite(),
                    bias.station(),
                    bias.first(),
                    bias.second(),
                    start,
                    end,
                    bias.nanoseconds(),
                    bias.sigmaNanoseconds()));
        }
        return biases;
    }

    /** Writes the differential biases of satellites and of receivers; the format has no place for other kinds. */
    static void write(List<CodeBias> biases, Records out) throws IOException {
        Map<String, Map<String, CodeBias>> blocks = new TreeMap<>();
        for (CodeBias bias : biases) {
            Signal second = bias.second();
            if (second != null
                    && (bias.satellite() == null || bias.station() == null)
                    && Math.abs(bias.nanoseconds()) < 9999) {
                String owner = bias.station() == null
                        ? String.valueOf(bias.satellite())
                        : bias.system().letter() + "  " + Records.fit(bias.station(), 4);
                blocks.computeIfAbsent(
                                heading(bias.system(), bias.first(), second),
                                key -> new TreeMap<>(Comparator.comparingInt(String::length)
                                        .thenComparing(Comparator.naturalOrder())))
                        .putIfAbsent(owner, bias);
            }
        }
        for (Map.Entry<String, Map<String, CodeBias>> block : blocks.entrySet()) {
            out.write(block.getKey(), "START OF AUX DATA");
            for (Map.Entry<String, CodeBias> entry : block.getValue().entrySet()) {
                CodeBias bias = entry.getValue();
                double sigma = Double.isNaN(bias.sigmaNanoseconds()) ? 0 : Math.min(bias.sigmaNanoseconds(), 9999);
                boolean ofStation = bias.station() != null;
                out.write(
                        String.format(
                                Locale.ROOT,
                                ofStation ? "   %-23s%10.3f%10.3f" : "   %s%10.3f%10.3f",
                                entry.getKey(),
                                bias.nanoseconds(),
                                sigma),
                        ofStation ? "STATION / BIAS / RMS" : "PRN / BIAS / RMS");
            }
            out.write(block.getKey(), "END OF AUX DATA");
        }
    }

    private static String heading(GnssSystem system, Signal first, Signal second) {
        boolean standard = LegacyPair.applyTo(system)
                && first.equals(LegacyPair.P1_P2.first(system))
                && second.equals(LegacyPair.P1_P2.second(system));
        return standard ? STANDARD : OTHER + first.code() + "-" + second.code();
    }
}
