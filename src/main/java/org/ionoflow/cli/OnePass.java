package org.ionoflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import org.ionoflow.pipeline.Service;
import org.ionoflow.product.DaySummary;
import org.ionoflow.product.Tally;
import org.ionoflow.product.Tally.Event;
import org.ionoflow.settings.Settings;
import org.ionoflow.store.Home;
import org.jspecify.annotations.Nullable;

/** One pass through a home's routes, told on the terminal. */
final class OnePass {
    private OnePass() {}

    /** The dates, where given, are fetched from the sources. */
    static Tally run(
            Home home,
            Settings settings,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            PrintWriter out,
            PrintWriter err)
            throws IOException {
        Tally tally;
        List<DaySummary> days;
        try (Terminal terminal = new Terminal(err, true)) {
            tally = new Tally(terminal);
            try (Service service = new Service(home, settings, tally)) {
                service.runOnce(from, to);
                days = service.days();
            }
        }
        Summary.print(out, tally, days, home.outbox());
        return tally;
    }

    /** Waiting for orbits is no failure in a home, where they can still come. */
    static int status(Tally tally) {
        return tally.count(Event.REJECTED) + tally.count(Event.FAILED) == 0 ? Subcommand.OK : Subcommand.INCOMPLETE;
    }
}
