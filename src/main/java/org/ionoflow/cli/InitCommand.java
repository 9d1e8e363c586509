package org.ionoflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ionoflow.pipeline.HomeRoutes;
import org.ionoflow.settings.Settings;
import org.ionoflow.store.Folders;
import org.ionoflow.store.Home;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Creates a home: a folder with inbox, outbox and settings. Existing files are kept.",
        footer = {"", "Example:", "  ionoflow init /srv/tec && ionoflow run --home /srv/tec"})
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The new home.")
    private Path folder;

    @Option(
            names = "--routes",
            description = "Also copies the packaged route files, to read or edit. An edited copy is not upgraded.")
    private boolean routes;

    @Override
    @Nullable
    Path defaultConfig() {
        return null;
    }

    @Override
    int run(Settings settings) throws IOException {
        Home home = new Home(folder);
        Folders.create(home.inbox());
        Folders.create(home.outbox());
        Folders.create(home.routes());
        for (String name : routes ? HomeRoutes.PACKAGED : List.<String>of()) {
            write(home.routes().resolve(name), HomeRoutes.packaged("routes/" + name));
        }
        write(home.settingsFile(), HomeRoutes.packaged("config/application.properties"));
        out().println("The home is ready. Its settings are in " + home.settingsFile() + ".");
        out().println("Copy RINEX files into " + home.inbox() + ", and start it with: ionoflow run --home " + folder);
        return OK;
    }

    private void write(Path file, byte[] content) throws IOException {
        if (Files.exists(file)) {
            out().println("Kept " + file + ".");
        } else {
            Folders.createParent(file);
            Files.write(file, content);
        }
    }
}
