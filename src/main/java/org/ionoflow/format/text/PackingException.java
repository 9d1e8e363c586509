package org.ionoflow.format.text;

/** A fault beneath the lines of a file, or a limit passed. Unlike a bad record, it cannot be skipped. */
public final class PackingException extends FormatException {
    private static final long serialVersionUID = 1;

    public PackingException(String file, long line, String reason) {
        super(file, line, reason);
    }
}
