package org.ionoflow.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ionoflow.store.Home;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --home} option. */
final class HomeOption {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            description =
                    "The home. Default: the working folder if it has an inbox/, else the folder that Ionoflow is installed in.")
    private @Nullable Path folder;

    Home home() {
        return folder == null ? nearest() : new Home(folder);
    }

    static Home nearest() {
        Home here = new Home(Path.of(""));
        String installed = System.getProperty("ionoflow.root");
        return installed == null || Files.isDirectory(here.inbox()) ? here : new Home(Path.of(installed));
    }

    static @Nullable Path settingsOf(Home home) {
        return Files.exists(home.settingsFile()) ? home.settingsFile() : null;
    }
}
