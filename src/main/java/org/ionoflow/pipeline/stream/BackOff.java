package org.ionoflow.pipeline.stream;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The waits between attempts to connect. */
final class BackOff {
    private static final Duration FIRST = Duration.ofSeconds(1);
    private static final Duration LONGEST = Duration.ofMinutes(1);

    /** Casters ban an address that keeps offering a wrong password. */
    private static final int REFUSAL_FACTOR = 15;

    /** A connection that brought data for this long was a good one. */
    private static final Duration STEADY = Duration.ofSeconds(10);

    private Duration next = FIRST;

    /** The wait after a connection that brought data for so long. Up to a fifth is added, so that streams come back apart. */
    Duration after(Duration delivering, boolean refused) {
        Duration wait = delivering.compareTo(STEADY) >= 0 ? FIRST : next;
        next = Collections.min(List.of(wait.multipliedBy(2), LONGEST));
        return wait.multipliedBy(refused ? REFUSAL_FACTOR : 1)
                .multipliedBy(100 + ThreadLocalRandom.current().nextInt(21))
                .dividedBy(100);
    }
}
