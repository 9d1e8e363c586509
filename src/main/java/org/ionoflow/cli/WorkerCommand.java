package org.ionoflow.cli;

import java.io.IOException;
import org.ionoflow.pipeline.LogListener;
import org.ionoflow.pipeline.Worker;
import org.ionoflow.product.Tally;
import org.ionoflow.settings.Settings;
import picocli.CommandLine.Command;

@Command(
        name = "worker",
        description = "Takes station jobs from a broker, for a coordinator whose archive and outbox it shares.",
        footer = {"", "Example:", "  ionoflow worker --home /mnt/tec --set cluster.broker=tcp://broker:61616"})
final class WorkerCommand extends HomeCommand {
    @Override
    int run(Settings settings) throws IOException {
        Worker worker = new Worker(home(), settings, new Tally(new LogListener()));
        return UntilStopped.run(worker, worker::start);
    }
}
