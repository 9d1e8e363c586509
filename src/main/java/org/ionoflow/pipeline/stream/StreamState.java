package org.ionoflow.pipeline.stream;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ionoflow.pipeline.event.Events;
import org.ionoflow.pipeline.transfer.Transfers;
import org.ionoflow.settings.Settings;
import org.ionoflow.settings.StreamSource;
import org.ionoflow.settings.TransferSettings;
import org.ionoflow.store.Failures;
import org.ionoflow.store.Ledger;
import org.ionoflow.store.TransferLedger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How one stream is doing. A fault is logged once, and raises an alert if it needs an operator or lasts. */
final class StreamState {
    private static final Logger LOG = LoggerFactory.getLogger(Streams.class);
    private static final Duration ALERT_AFTER = Duration.ofMinutes(1);

    private final StreamSource source;
    private final StreamRecorder recorder;
    private final Supplier<Settings> settings;
    private final TransferLedger ledger;
    private final Events events;
    private final Consumer<String> bugs;
    private String fault = "";
    private boolean recorded;
    private boolean alerted;
    private Instant failingSince = Instant.MAX;
    private @Nullable Instant lastBytes;
    private long bytes;
    private long failures;

    StreamState(
            StreamSource source,
            StreamRecorder recorder,
            Supplier<Settings> settings,
            Ledger ledger,
            Events events,
            Consumer<String> bugs) {
        this.source = source;
        this.recorder = recorder;
        this.settings = settings;
        this.ledger = new TransferLedger(ledger);
        this.events = events;
        this.bugs = bugs;
    }

    StreamSource source() {
        return source;
    }

    boolean isEnabled() {
        return TransferSettings.isEnabled(settings.get(), source.name());
    }

    synchronized void received(int count) {
        bytes += count;
        lastBytes = Instant.now();
        if (recorder.lacksFrames()) {
            tell(
                    "what it sends is neither RTCM 3 nor UBX. Choose a mount point or port in one of these formats.",
                    true);
        } else if (!fault.isEmpty() || !recorded) {
            LOG.info("{}: receiving {}.", this, source.station());
            record("");
            alerted = false;
            failingSince = Instant.MAX;
        }
    }

    /** A connection has failed or ended. */
    synchronized void failed(String message, boolean needsOperator, Throwable cause) {
        failures++;
        if (!fault.startsWith(message) && cause.getCause() == null && Failures.isBug(cause)) {
            bugs.accept(Failures.trace(cause));
        }
        tell(message + " Trying again.", needsOperator);
    }

    private void tell(String message, boolean needsOperator) {
        Instant now = Instant.now();
        failingSince = fault.isEmpty() ? now : failingSince;
        if (!message.equals(fault)) {
            LOG.warn("{}: {}", this, message);
            record(message);
        }
        if (!alerted && (needsOperator || failingSince.plus(ALERT_AFTER).isBefore(now))) {
            alerted = true;
            events.alert(toString(), this + ": " + message);
        }
    }

    private void record(String message) {
        fault = message;
        recorded = true;
        try {
            ledger.setFault(Streams.routeOf(source), message);
        } catch (UncheckedIOException e) {
            LOG.warn("{}: its state is not in the ledger: {}", this, Failures.inWords(e));
        }
    }

    synchronized Transfers.State state() {
        return new Transfers.State(
                Transfers.SOURCE, source.name(), fault, lastBytes, recorder.files(), bytes, failures, 0);
    }

    @Override
    public String toString() {
        return Transfers.SOURCE + " " + source.name();
    }
}
