package org.ionoflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.ionoflow.format.content.Content;
import org.ionoflow.format.content.Contents;
import org.ionoflow.format.content.Kind;
import org.ionoflow.format.ionex.Ionex;
import org.ionoflow.format.pack.Unpacker;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.product.plan.RunLog;
import org.ionoflow.tec.MappingFunction;

/** An IONEX map that a command was given, and the name of its file. */
record MapFile(String name, Ionex ionex) {
    /** The maps in a file, packed or not; there is at least one. */
    static List<MapFile> readAll(Path file, PrintWriter err) throws IOException {
        String name = String.valueOf(file.getFileName());
        List<MapFile> maps = new ArrayList<>();
        if (Contents.peek(file, name).stream().anyMatch(preview -> preview.kind() == Kind.MAP)) {
            Contents.read(file, name, content -> {
                if (content instanceof Content.OfMap map) {
                    maps.add(new MapFile(
                            RunLog.oneLine(map.member().isEmpty() ? name : name + "/" + map.member()), map.file()));
                    map.file().warnings().forEach(warning -> err.println(RunLog.oneLine(warning)));
                }
            });
        }
        if (maps.isEmpty()) {
            throw new FormatException(
                    name, "this is not an IONEX map. Give a file such as those in a day's maps folder, ending in .INX");
        }
        return maps;
    }

    /** The one map of a file, or the one measured map of true VTEC in a folder such as a day's products. */
    static MapFile read(Path file, Subcommand command) throws IOException {
        if (!Files.exists(file)) {
            throw command.wrongCall(file + ": no such file.");
        }
        if (Files.isDirectory(file)) {
            return inFolder(file, command);
        }
        List<MapFile> maps = readAll(file, command.err());
        if (maps.size() > 1) {
            throw new FormatException(
                    String.valueOf(file.getFileName()),
                    "it holds " + maps.size() + " maps. Unpack it, and give one of them");
        }
        return maps.get(0);
    }

    private static MapFile inFolder(Path folder, Subcommand command) throws IOException {
        List<MapFile> maps = new ArrayList<>();
        for (Path file : command.filesOf(List.of(folder))) {
            if (maps.size() < 2 && mayHold(file, Kind.MAP)) {
                readAll(file, command.err()).stream()
                        .filter(map -> !map.ionex.header().predicted()
                                && !map.ionex.header().forPositioning())
                        .forEach(maps::add);
            }
        }
        if (maps.size() != 1) {
            throw command.wrongCall(
                    folder + " is a folder with " + (maps.isEmpty() ? "no measured map" : "several maps")
                            + ". Give one IONEX file, or one day's products.");
        }
        return maps.get(0);
    }

    /** Whether a file starts like one of a kind, whatever may be wrong with it further on. */
    static boolean mayHold(Path file, Kind kind) throws IOException {
        return kindsOf(file).contains(kind);
    }

    /**
     * Whether a file in a folder is one of the kinds to read. One that cannot even be opened or unpacked may be a map,
     * so that fault is thrown.
     */
    static boolean isAnyOf(Path file, Kind... kinds) throws IOException {
        Set<Kind> found = kindsOf(file);
        if (found.isEmpty()) {
            Unpacker.walk(file, String.valueOf(file.getFileName()), leaf -> {
                leaf.bytes().readNBytes(1);
                return true;
            });
        }
        return Stream.of(kinds).anyMatch(found::contains);
    }

    private static Set<Kind> kindsOf(Path file) throws IOException {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        try {
            Contents.peek(file, String.valueOf(file.getFileName()), preview -> kinds.add(preview.kind()));
        } catch (FormatException unrecognised) {
            // A products folder holds tables and pictures too, which no reader takes.
            return kinds;
        }
        return kinds;
    }

    TecMap map() {
        return ionex.map();
    }

    /** IONEX has no code for the modified single-layer model, so CODE, and Ionoflow after it, name it in words. */
    MappingFunction mapping() {
        String description = String.join(" ", ionex.header().description()).toLowerCase(Locale.ROOT);
        return description.matches("(?s).*modified\\s+single.\\s*layer.*") ? MappingFunction.MSLM : MappingFunction.SLM;
    }

    /** The name, and whether the map is simulated, a forecast or not true VTEC. */
    String title() {
        return name
                + (ionex.header().simulated() ? " (simulated)" : "")
                + (ionex.header().predicted() ? " (predicted)" : "")
                + (ionex.header().forPositioning() ? " (for positioning)" : "");
    }

    /** Where and when it has nodes, for a message. */
    String extent() {
        Grid grid = map().grid();
        return name + " covers latitudes " + grid.south() + " to " + grid.north() + " and longitudes " + grid.west()
                + " to " + grid.east() + ", from " + GpsTime.iso(map().firstUtc()) + " to "
                + GpsTime.iso(map().lastUtc()) + " UTC.";
    }
}
