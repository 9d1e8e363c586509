package org.ionoflow.pipeline.remote;

import java.io.IOException;

/** A fault that may pass. The routes try the request again, on a new connection. */
public final class TemporaryFailureException extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean unreachable;

    TemporaryFailureException(String message, boolean unreachable) {
        super(message);
        this.unreachable = unreachable;
    }

    /** Whether no connection came about, so that other files would fare no better. */
    boolean isUnreachable() {
        return unreachable;
    }
}
