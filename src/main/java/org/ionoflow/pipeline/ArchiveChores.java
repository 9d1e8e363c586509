package org.ionoflow.pipeline;

import java.io.IOException;
import java.util.List;
import org.ionoflow.product.Builds;
import org.ionoflow.settings.SettingsException;

/** The chores that change what a home's products are built from. */
final class ArchiveChores {
    /** Brings the outbox up to date and publishes it. Gives false where a part of that failed. */
    interface Update {
        boolean run() throws IOException;
    }

    private final Builds builds;
    private final Update update;

    ArchiveChores(Builds builds, Update update) {
        this.builds = builds;
        this.update = update;
    }

    void addTo(Chores chores) {
        chores.add("rebuild", this::rebuild);
    }

    private Chore.Answer rebuild(Chore chore) throws IOException {
        String range = "from " + chore.date("from") + " to " + chore.date("to");
        int days = builds.invalidate(chore.date("from"), chore.date("to"));
        if (days == 0) {
            throw new SettingsException("The archive has no observations " + range + ".");
        }
        boolean complete = update.run();
        return Chore.Answer.of(
                complete,
                List.of("Rebuilt " + days + (days == 1 ? " day " : " days ") + range
                        + (complete ? "." : ", with failures. See 'ionoflow status'.")));
    }
}
