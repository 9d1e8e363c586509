package org.ionoflow.ionosphere.calibration;

/** A station's observations gave no TEC. The message says why, and what to do. */
public final class NoRaysException extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean lacksOrbits;

    NoRaysException(String message, boolean lacksOrbits) {
        super(message);
        this.lacksOrbits = lacksOrbits;
    }

    /** Whether further orbits could still give rays. */
    public boolean lacksOrbits() {
        return lacksOrbits;
    }
}
