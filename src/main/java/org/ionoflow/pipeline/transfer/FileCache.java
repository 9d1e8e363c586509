package org.ionoflow.pipeline.transfer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ionoflow.settings.Address;
import org.ionoflow.settings.TransferSettings.Source;
import org.ionoflow.store.Archive;
import org.ionoflow.store.Folders;
import org.ionoflow.store.Sha256;

/** Downloads, laid out like their servers as {@code HOST/PATH}. A file's date is that of its download. */
public final class FileCache {
    /** By then the final products of a day are out, and its files have stopped growing. */
    private static final Duration FINAL_AFTER = Duration.ofDays(30);

    /** For this long, a file that may still change is not asked for again. */
    private static final Duration FRESH = Duration.ofHours(1);

    private final Path root;
    private final Clock clock;

    public FileCache(Path root, Clock clock) {
        this.root = root.toAbsolutePath();
        this.clock = clock;
    }

    /**
     * Moves a whole file in, so that another process never sees a part of it. It must be on the cache's disk.
     *
     * @param provisional whether the next run should ask again. Such a file is dated 1970
     */
    public void keep(Path file, Address address, boolean provisional) throws IOException {
        Path place = root;
        for (String name : names(address)) {
            place = place.resolve(name);
        }
        Folders.createParent(place);
        Files.setLastModifiedTime(file, FileTime.from(provisional ? Instant.EPOCH : clock.instant()));
        Folders.moveDurably(file, place);
    }

    /** The files of the first mirror of which there are any for that day. */
    public List<Path> find(Source source, LocalDate day) throws IOException {
        for (Address mirror : source.mirrors()) {
            Address address = new WantedFile(day.atStartOfDay(), "").on(mirror);
            boolean folder = address.path().endsWith("/") && address.query().isEmpty();
            List<Path> found = List.of(root);
            for (String name : names(folder ? address.at(address.path() + "*", "") : address)) {
                found = children(found, name);
            }
            found = found.stream().filter(Files::isRegularFile).toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** Whether there is no need to ask the servers for that day. */
    public boolean isCurrent(Source source, LocalDate day) throws IOException {
        Instant settled = day.atStartOfDay().toInstant(ZoneOffset.UTC).plus(FINAL_AFTER);
        List<Path> files = find(source, day);
        for (Path file : files) {
            Instant fetched = Files.getLastModifiedTime(file).toInstant();
            if (fetched.isBefore(settled) && fetched.plus(FRESH).isBefore(clock.instant())) {
                return false;
            }
        }
        return !files.isEmpty();
    }

    /** A query may hold a token, so only its digest is written. */
    private static List<String> names(Address address) {
        String server = address.protocol() == Address.Protocol.FILE
                ? "file"
                : address.origin().replaceFirst("^\\w+://", "").replaceAll("[^\\w.-]", "_");
        return Stream.concat(
                        Stream.of(server + (address.query().isEmpty() ? "" : "_" + Sha256.of(address.query()))),
                        Stream.of(address.path().split("/", -1)).filter(name -> !name.isEmpty()))
                .map(Archive::safeName)
                .toList();
    }

    private static List<Path> children(List<Path> folders, String name) throws IOException {
        List<Path> children = new ArrayList<>();
        for (Path folder : folders) {
            if (!name.contains("*")) {
                children.add(folder.resolve(name));
            } else if (Files.isDirectory(folder)) {
                Glob glob = new Glob(name);
                try (Stream<Path> entries = Files.list(folder)) {
                    entries.filter(entry -> glob.matches(String.valueOf(entry.getFileName())))
                            .sorted()
                            .forEach(children::add);
                }
            }
        }
        return children;
    }
}
