package org.ionoflow.orbit;

import org.ionoflow.gnss.Signal;

/** A broadcast delay (TGD, BGD, ISC), restated as the code bias of {@code first} less that of {@code second}. */
public record GroupDelay(Signal first, Signal second, double seconds) {}
