package org.ionoflow.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.ionoflow.pipeline.Fetcher;
import org.ionoflow.product.Batch;
import org.ionoflow.product.manifest.DaySummary;
import org.ionoflow.product.plan.RunLog;
import org.ionoflow.settings.Settings;
import org.ionoflow.store.Folders;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "process",
        description = "Makes products directly from files or folders, without the service. The inputs are not changed.",
        footer = {
            "",
            "Examples:",
            "  ionoflow process anmg0010.20d.gz --fetch --out products",
            "  ionoflow process anmg0010.20d.gz brdc0010.20n P1P22001.DCB.Z --out products"
        })
final class ProcessCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "PATH",
            description = "Observations and orbits; optionally bias files and global maps.")
    private List<Path> paths;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The output folder. It has the same layout as the outbox.")
    private Path out;

    @Option(
            names = "--fetch",
            description =
                    "Downloads the days' orbits, biases, global map and indices from public archives, into a cache."
                            + " With --set ppp.enabled=true, also precise products.")
    private boolean fetch;

    @Override
    int run(Settings settings) throws IOException {
        List<Path> files = filesOf(paths).stream()
                .filter(file -> paths.contains(file) || !isEarlierProduct(file))
                .toList();
        List<DaySummary> days;
        RunLog runLog;
        try (TerminalListener terminal = new TerminalListener(err(), true)) {
            runLog = new RunLog(terminal);
            Batch batch = new Batch(settings, out, runLog);
            days = fetch
                    ? batch.process(files, new Fetcher(settings, runLog, Clock.systemUTC())::fetch)
                    : batch.process(files);
        }
        RunSummary.print(out(), runLog, days, out);
        if (days.isEmpty()) {
            err().println("There are no usable observations among the inputs. Add a station's RINEX observation file.");
        }
        return !days.isEmpty() && runLog.isComplete() ? OK : INCOMPLETE;
    }

    /** The output folder may lie inside an input folder, or be one. */
    private boolean isEarlierProduct(Path file) {
        String path = Folders.relative(
                out.toAbsolutePath().normalize(), file.toAbsolutePath().normalize());
        return path.matches(
                "index\\.html|assets/.*|\\d{4}/\\d{3}/(index\\.html|manifest\\.json|(stations|maps|biases|forecast|report|model|positioning|gps-tec)/.*)");
    }
}
