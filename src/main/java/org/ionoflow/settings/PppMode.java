package org.ionoflow.settings;

/** The setting {@code ppp.enabled}. */
public enum PppMode {
    /** Where precise products cover the day. */
    AUTO,
    /** The same, with a warning for each day that lacks them. */
    ON,
    OFF
}
