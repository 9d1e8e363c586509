package org.ionoflow.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import org.ionoflow.pipeline.Service;
import org.ionoflow.product.manifest.DaySummary;
import org.ionoflow.product.plan.RunLog;
import org.ionoflow.product.plan.RunLog.Event;
import org.ionoflow.settings.Settings;
import org.ionoflow.store.Home;
import org.jspecify.annotations.Nullable;

/** One pass through a home's routes, told on the terminal. */
final class SingleRun {
    private SingleRun() {}

    /** The dates, where given, are fetched from the sources. */
    static RunLog run(
            Home home,
            Settings settings,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            PrintWriter out,
            PrintWriter err)
            throws IOException {
        RunLog runLog;
        List<DaySummary> days;
        try (TerminalListener terminal = new TerminalListener(err, true)) {
            runLog = new RunLog(terminal);
            try (Service service = new Service(home, settings, runLog);
                    Closeable unused = service.abandonAtExit()) {
                service.runOnce(from, to);
                days = service.days();
            }
        }
        RunSummary.print(out, runLog, days, home.outbox());
        return runLog;
    }

    /** Waiting for orbits is no failure in a home, where they can still come. */
    static int status(RunLog runLog) {
        return runLog.count(Event.REJECTED) + runLog.count(Event.FAILED) == 0 ? Subcommand.OK : Subcommand.INCOMPLETE;
    }
}
