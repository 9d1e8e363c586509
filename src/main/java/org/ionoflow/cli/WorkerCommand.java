package org.ionoflow.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ionoflow.pipeline.LogListener;
import org.ionoflow.pipeline.Worker;
import org.ionoflow.product.Tally;
import org.ionoflow.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "worker",
        description = "Takes station jobs from a broker, for a coordinator whose archive and outbox it shares.",
        footer = {"", "Example:", "  ionoflow worker --home /mnt/tec --set cluster.broker=tcp://broker:61616"})
final class WorkerCommand extends Subcommand {
    @Mixin
    private HomeOption homeOption;

    @Override
    @Nullable
    Path defaultConfig() {
        return HomeOption.settingsOf(homeOption.home());
    }

    @Override
    int run(Settings settings) throws IOException {
        Worker worker = new Worker(homeOption.home(), settings, new Tally(new LogListener()));
        return UntilStopped.run(worker, worker::start);
    }
}
