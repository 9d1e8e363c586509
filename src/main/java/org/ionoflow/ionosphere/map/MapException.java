package org.ionoflow.ionosphere.map;

/** No map can be made. The message says why, and which setting to change. */
public final class MapException extends Exception {
    private static final long serialVersionUID = 1;

    MapException(String message) {
        super(message);
    }
}
