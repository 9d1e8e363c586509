package org.ionoflow.pipeline.transfer;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.apache.camel.Exchange;
import org.apache.camel.spi.IdempotentRepository;
import org.apache.camel.support.service.ServiceSupport;
import org.ionoflow.pipeline.remote.RemoteEntry;
import org.ionoflow.product.manifest.Json;
import org.ionoflow.store.Archive;
import org.ionoflow.store.TransferLedger;
import org.ionoflow.store.TransferLedger.Fetched;

/** The bean {@code fetchedFiles}: Camel's idempotent repository, in the ledger. A key is a {@link Version} as JSON. */
final class FetchedFiles extends ServiceSupport implements IdempotentRepository {
    /** One state of one file of a source. */
    record Version(String source, Fetched file) {}

    private final TransferLedger ledger;
    private final Archive archive;

    FetchedFiles(TransferLedger ledger, Archive archive) {
        this.ledger = ledger;
        this.archive = archive;
    }

    /** A copy from another mirror counts too. A file that has gone from the archive does not. */
    @Override
    public boolean contains(String key) {
        Version version = Json.parse(key, Version.class);
        Fetched file = version.file();
        boolean known = ledger.fetched(version.source(), file.location())
                .map(before -> !file.stamp().isEmpty() && file.stamp().equals(before.stamp()))
                .orElseGet(() ->
                        file.size() > 0 && ledger.hasCopy(version.source(), file.slot(), file.name(), file.size()));
        return known
                && ledger.archived(Archive.safeName(RemoteEntry.nameOf(file.name())), file.size()).stream()
                        .map(archive::locate)
                        .noneMatch(Files::notExists);
    }

    @Override
    public boolean add(String key) {
        return add(key, false);
    }

    private boolean add(String key, boolean rejected) {
        Version version = Json.parse(key, Version.class);
        ledger.record(version.source(), version.file().withRejected(rejected));
        return true;
    }

    /** The body is the intake's answer. */
    @Override
    public boolean add(Exchange exchange, String key) {
        try {
            add(key, Boolean.FALSE.equals(exchange.getMessage().getBody()));
        } catch (UncheckedIOException e) {
            // Camel would only log it.
            exchange.setException(e);
        }
        return true;
    }

    @Override
    public boolean remove(String key) {
        Version version = Json.parse(key, Version.class);
        return ledger.forgetFetched(version.source(), version.file().location());
    }

    @Override
    public boolean confirm(String key) {
        return true;
    }

    @Override
    public void clear() {
        throw new UnsupportedOperationException("The ledger is not cleared by a route.");
    }
}
