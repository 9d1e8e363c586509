package org.ionoflow.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.ionoflow.product.Builds;
import org.ionoflow.product.Library;
import org.ionoflow.product.Survey;
import org.ionoflow.product.Tally;
import org.ionoflow.product.Tally.Event;
import org.ionoflow.store.Archive;
import org.ionoflow.store.Attempts;
import org.ionoflow.store.Catalog;
import org.ionoflow.store.Folders;
import org.ionoflow.store.Home;
import org.ionoflow.store.InputFile;
import org.ionoflow.store.Ledger;
import org.ionoflow.store.Rejections;
import org.ionoflow.store.Sha256;

/** Files each arrival in the archive, or among the rejected, and marks the days that it bears on. */
final class Intake {
    private final Home home;
    private final Ledger ledger;
    private final Library library;
    private final Tally tally;
    private final Catalog catalog;
    private final Archive archive;
    private final Rejections rejections;
    private final Attempts attempts;

    Intake(Home home, Ledger ledger, Library library, Tally tally) {
        this.home = home;
        this.ledger = ledger;
        this.library = library;
        this.tally = tally;
        this.catalog = new Catalog(ledger);
        this.archive = new Archive(home);
        this.rejections = new Rejections(home);
        this.attempts = new Attempts(ledger);
    }

    /**
     * Takes a file under the name it came by. The file is removed last, once its bytes are safe elsewhere, so a crash
     * at any point only repeats the work. One that changed meanwhile is left, to be taken again.
     *
     * @return false where it, or a part of it, was rejected
     */
    synchronized boolean take(Path file, String name) throws IOException {
        FileState before = FileState.of(file);
        Path copy = home.work().resolve("intake-" + UUID.randomUUID());
        try {
            Folders.createParent(copy);
            String sha256;
            try (DigestOutputStream out = Sha256.onto(Files.newOutputStream(copy))) {
                Files.copy(file, out);
                sha256 = Sha256.of(out);
            }
            boolean sound = file(copy, new InputFile("", Archive.safeName(name), sha256, Files.size(copy)));
            if (FileState.of(file).equals(before)) {
                Files.delete(file);
            }
            return sound;
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private boolean file(Path copy, InputFile file) throws IOException {
        if (catalog.pathOf(file.name(), file.sha256())
                .filter(path -> Files.isRegularFile(archive.locate(path)))
                .isPresent()) {
            tally.note(file.name() + ": in the archive already.");
            return true;
        }
        Survey survey = survey(copy, file);
        survey.skipped().forEach(note -> tally.add(Event.SKIPPED, note));
        if (survey.problems().isEmpty() || !survey.inputs().isEmpty()) {
            Path kept = survey.problems().isEmpty()
                    ? copy
                    : Files.copy(copy, copy.resolveSibling(copy.getFileName() + "-sound"));
            enter(survey, archive.keep(kept, file.name(), file.sha256(), survey.day()), Instant.now());
        }
        if (!survey.problems().isEmpty()) {
            String reason = String.join("\n", survey.problems())
                    + (survey.inputs().isEmpty() ? "" : "\nIts other members are archived and used.");
            Path place = rejections.keep(copy, file.name(), file.sha256(), reason);
            tally.add(Event.REJECTED, reason + " [rejected, kept as " + Folders.relative(home.root(), place) + "]");
            return false;
        }
        if (!survey.inputs().isEmpty()) {
            tally.add(Event.ARCHIVED, file.name() + ": archived; " + survey.offer() + ".");
        }
        return true;
    }

    private Survey survey(Path path, InputFile file) throws IOException {
        try {
            if (attempts.begin(file.sha256()) >= Attempts.MOST) {
                return new Survey(
                        file,
                        List.of(),
                        List.of(),
                        List.of(file.name() + ": set aside, since the process ended " + Attempts.MOST
                                + " times in a row while reading it."));
            }
            return library.survey(path, file);
        } finally {
            attempts.end(file.sha256());
        }
    }

    private void enter(Survey survey, String path, Instant archivedAt) {
        InputFile file = survey.file();
        ledger.transaction(() -> {
            catalog.add(new InputFile(path, file.name(), file.sha256(), file.size()), survey.inputs(), archivedAt);
            survey.inputs().forEach(input -> Builds.markTouched(catalog, input));
        });
    }

    /** Makes the catalog agree with the archive: after a lost ledger, a crash, or files taken out by hand. */
    synchronized void reconcile() throws IOException {
        Set<String> listed = new HashSet<>(catalog.paths());
        List<String> unlisted = new ArrayList<>();
        for (String path : archive.paths()) {
            if (!listed.remove(path)) {
                unlisted.add(path);
            }
        }
        for (String gone : listed) {
            ledger.transaction(() -> {
                catalog.inputsOf(gone).forEach(input -> Builds.markTouched(catalog, input));
                catalog.remove(gone);
            });
            tally.warn(gone + ": is gone from the archive; its days are built again without it.");
        }
        if (!unlisted.isEmpty()) {
            tally.note("Entering " + unlisted.size() + " archived files that the ledger lacks.");
        }
        for (String path : unlisted) {
            Path found = archive.locate(path);
            Survey survey = survey(
                    found,
                    new InputFile(path, String.valueOf(found.getFileName()), Sha256.of(found), Files.size(found)));
            survey.problems().forEach(tally::warn);
            enter(survey, path, Files.getLastModifiedTime(found).toInstant());
        }
    }
}
