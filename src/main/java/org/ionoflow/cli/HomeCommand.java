package org.ionoflow.cli;

import java.nio.file.Path;
import org.ionoflow.store.Home;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that works in a home, and takes its settings from there. */
abstract class HomeCommand extends Subcommand {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            description =
                    "The home. Default: the working folder if it has an inbox/, else the folder that Ionoflow is installed in.")
    private @Nullable Path folder;

    @Override
    final Home home() {
        return folder == null ? super.home() : new Home(folder);
    }
}
