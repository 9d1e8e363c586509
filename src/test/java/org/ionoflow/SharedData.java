package org.ionoflow;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public files that lie beside the checkout. A test that asks for one is skipped where they are absent. */
public final class SharedData {
    private static final Path ROOT = Path.of("..", "shared", "data");

    private SharedData() {}

    public static Path file(String name) {
        assumeTrue(Files.isDirectory(ROOT), "skipped: the public data set is not at " + ROOT);
        return ROOT.resolve(name);
    }
}
