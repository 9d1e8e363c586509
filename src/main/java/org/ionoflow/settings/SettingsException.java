package org.ionoflow.settings;

/** A setting that is unknown or wrong. Nothing starts while there is one. */
public final class SettingsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SettingsException(String message) {
        super(message);
    }
}
