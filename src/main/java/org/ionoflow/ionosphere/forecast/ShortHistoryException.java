package org.ionoflow.ionosphere.forecast;

/** The maps at hand are too few for what was asked. The message says so in plain words. */
public final class ShortHistoryException extends Exception {
    private static final long serialVersionUID = 1;

    ShortHistoryException(String message) {
        super(message);
    }
}
