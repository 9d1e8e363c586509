package org.ionoflow.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every accepted input, byte for byte, at {@code YYYY/DDD/HASH/NAME} under the first day that it bears on. */
public final class Archive {
    /** Leaves room for the ending of a reason within the 255 bytes that file systems allow. */
    private static final int LONGEST_NAME_BYTES = 240;

    private final Path root;

    public Archive(Home home) {
        this.root = home.archive();
    }

    /** Moves a file in, and gives its path in the archive. A file of no day goes under {@code other}. */
    public String keep(Path file, String name, String sha256, @Nullable LocalDate day) throws IOException {
        String folder =
                day == null ? "other" : String.format(Locale.ROOT, "%04d/%03d", day.getYear(), day.getDayOfYear());
        String path = folder + "/" + shortHash(sha256) + "/" + safeName(name);
        Folders.moveDurably(file, root.resolve(path));
        return path;
    }

    public Path locate(String path) {
        Path file = root.resolve(path).normalize();
        if (!file.startsWith(root)) {
            throw new IllegalArgumentException(path + " lies outside the archive");
        }
        return file;
    }

    /** The paths of all files in the archive. */
    public List<String> paths() throws IOException {
        return Folders.files(root).stream()
                .map(file -> Folders.relative(root, file))
                .filter(path -> !path.endsWith("/.part"))
                .toList();
    }

    public void delete(String path) throws IOException {
        Folders.deleteWithEmptyParents(locate(path), root);
    }

    /** The name, changed only where it could not be one plain file's name. */
    public static String safeName(String name) {
        String safe = name.replaceAll("[/\\\\\\p{Cntrl}]", "_");
        while (safe.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME_BYTES) {
            safe = safe.substring(0, safe.offsetByCodePoints(safe.length(), -1));
        }
        return safe.isBlank() || safe.startsWith(".") ? "_" + safe : safe;
    }

    static String shortHash(String sha256) {
        return sha256.substring(0, 16);
    }
}
