package org.ionoflow.format.content;

import org.ionoflow.format.rinex.ObservationFile;

/** One file, or one member of an archive, as read. */
public sealed interface Content {
    /** The path inside the archive, which is the same at every reading; empty where there is no archive. */
    String member();

    Kind kind();

    /** RINEX observations. */
    record OfObservations(String member, ObservationFile file) implements Content {
        @Override
        public Kind kind() {
            return Kind.OBSERVATIONS;
        }
    }

    /**
     * Something that is of no use for TEC, and no fault either.
     *
     * @param description as "RINEX meteorological data"
     */
    record Unsupported(String member, String description) implements Content {
        @Override
        public Kind kind() {
            return Kind.UNSUPPORTED;
        }
    }
}
