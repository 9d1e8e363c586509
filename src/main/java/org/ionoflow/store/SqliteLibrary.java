package org.ionoflow.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** SQLite's driver unpacks its native library into a folder, from which the system must be willing to run it. */
final class SqliteLibrary {
    private static final String FOLDER = "org.sqlite.tmpdir";

    private SqliteLibrary() {}

    /** Leaves the driver with the temporary folder unless that is mounted noexec, is read-only or is missing. */
    static synchronized void chooseFolder(Path fallback) throws IOException {
        if (System.getProperty(FOLDER) == null && System.getProperty("org.sqlite.lib.path") == null) {
            Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
            if (runsPrograms(temporary)) {
                System.setProperty(FOLDER, temporary.toString());
            } else if ((Files.isDirectory(fallback) || fallback.toFile().mkdirs()) && runsPrograms(fallback)) {
                System.setProperty(FOLDER, fallback.toString());
            } else {
                throw new IOException("SQLite's library can be run neither from " + temporary + " nor from " + fallback
                        + ". Name a writable folder that is not mounted noexec: IONOFLOW_JAVA_OPTS=-D" + FOLDER
                        + "=DIR.");
            }
        }
    }

    private static boolean runsPrograms(Path folder) {
        try {
            // Not createTempFile, whose SecureRandom slows the start.
            Path probe = Files.createFile(folder.resolve(
                    ".ionoflow-" + Long.toHexString(ThreadLocalRandom.current().nextLong())));
            try {
                return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            } finally {
                Files.delete(probe);
            }
        } catch (IOException e) {
            return false;
        }
    }
}
