package org.ionoflow.simulate;

/** How much time one simulated observation file holds. */
public enum FileSpan {
    DAILY(86_400),
    HOURLY(3600);

    final int seconds;

    FileSpan(int seconds) {
        this.seconds = seconds;
    }
}
