package org.ionoflow.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Tells a disk that is not mounted, or a partial copy of the archive, from files that were deleted on purpose. */
public final class ArchiveLossCheck {
    /** Up to this many files may be deleted by hand, even where they are most of a small archive. */
    private static final int FEW = 10;

    /** The newest files that are looked for while the service runs. */
    private static final int PROBES = 16;

    private final Home home;
    private final Archive archive;
    private final Catalog catalog;

    public ArchiveLossCheck(Home home, Ledger ledger) {
        this.home = home;
        this.archive = new Archive(home);
        this.catalog = new Catalog(ledger);
    }

    /**
     * Describes the loss where all files are gone, or a day's folder, or most of the files.
     *
     * @param gone those of the ledger's paths that the archive lacks
     * @param listed the number of the ledger's paths
     */
    public Optional<String> among(Collection<String> gone, int listed) {
        List<String> used = gone.stream()
                .filter(path -> !path.startsWith(Archive.OTHER + "/"))
                .sorted()
                .toList();
        Optional<String> example = gone.size() == listed || (used.size() > FEW && 2 * used.size() > listed)
                ? used.stream().findFirst()
                : used.stream().filter(path -> !hasDayFolder(path)).findFirst();
        return example.map(path -> home.archive() + " lacks " + gone.size() + " of the " + listed
                + " files that the ledger lists, such as " + path + ".");
    }

    /** Describes the loss where the ledger is gone with the archive, as when all of {@code var/} is not mounted. */
    public static Optional<String> ofWholeDisk(Home home) {
        boolean lost = Files.exists(home.archiveMark())
                && !Files.exists(home.ledgerFile())
                && !hasEntries(home.archive())
                && hasEntries(home.outbox());
        return lost
                ? Optional.of(home.archive().resolveSibling("")
                        + " has neither the archive nor the ledger that the products in the outbox came from.")
                : Optional.empty();
    }

    private static boolean hasEntries(Path folder) {
        String[] names = folder.toFile().list((parent, name) -> !name.startsWith("."));
        return names != null && names.length > 0;
    }

    /** Leaves the mark for {@link #ofWholeDisk}, unless only the folders below the home may be written. */
    public static void mark(Home home) throws IOException {
        if (!Files.exists(home.archiveMark()) && Files.isWritable(home.root())) {
            Files.writeString(
                    home.archiveMark(),
                    "This home keeps an archive in var/. Ionoflow does not start while it is missing.\n");
        }
    }

    /** A quick look, for a disk that goes away while the service runs. */
    public Optional<String> now() {
        List<String> newest = catalog.newestPaths(PROBES);
        return newest.isEmpty() || newest.stream().anyMatch(this::hasDayFolder)
                ? Optional.empty()
                : Optional.of(home.archive() + " has lost its files. Mount its disk again, or restore it.");
    }

    /** Throws where the archive is gone, so that nothing is written to an empty mount point or built from it. */
    public void refuse() throws IOException {
        Optional<String> loss = now();
        if (loss.isPresent()) {
            throw new IOException(loss.get());
        }
    }

    private boolean hasDayFolder(String path) {
        int end = path.indexOf('/', path.indexOf('/') + 1);
        // Someone may have put a file into the archive by hand, outside any day's folder.
        return Files.isDirectory(end < 0 ? home.archive() : archive.locate(path.substring(0, end)));
    }
}
