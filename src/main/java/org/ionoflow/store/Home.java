package org.ionoflow.store;

import java.nio.file.Path;

/** The folders of one installation. */
public record Home(Path root) {
    public Home {
        root = root.toAbsolutePath().normalize();
    }

    public Path inbox() {
        return root.resolve("inbox");
    }

    public Path outbox() {
        return root.resolve("outbox");
    }

    public Path routes() {
        return root.resolve("routes");
    }

    public Path settingsFile() {
        return root.resolve("config").resolve("application.properties");
    }

    public Path archive() {
        return root.resolve("var").resolve("archive");
    }

    public Path rejected() {
        return root.resolve("var").resolve("rejected");
    }

    /** For files under way. The service empties it when it starts. */
    public Path work() {
        return root.resolve("var").resolve("work");
    }

    /** Where commands leave requests for a running service, and find its answers. */
    public Path chores() {
        return root.resolve("var").resolve("chores");
    }

    public Path ledgerFile() {
        return root.resolve("var").resolve("ledger.db");
    }

    /** Outside {@code var/}, so that it stays when that disk is not mounted. */
    Path archiveMark() {
        return root.resolve(".has-archive");
    }

    Path lockFile() {
        return root.resolve("var").resolve("lock");
    }
}
