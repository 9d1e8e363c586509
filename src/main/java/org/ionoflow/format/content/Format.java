package org.ionoflow.format.content;

import java.io.IOException;
import java.util.List;
import org.ionoflow.format.rinex.ObservationReader;
import org.ionoflow.format.text.Lines;
import org.jspecify.annotations.Nullable;

/** The formats that are read, each with the test that knows it and its reader. */
enum Format {
    OBSERVATIONS(Kind.OBSERVATIONS);

    private final Kind kind;

    Format(Kind kind) {
        this.kind = kind;
    }

    /** The format of a file with these first lines, or null. */
    static @Nullable Format of(List<String> start) {
        for (Format format : values()) {
            if (!start.isEmpty() && format.recognises(start)) {
                return format;
            }
        }
        return null;
    }

    private boolean recognises(List<String> start) {
        return switch (this) {
            case OBSERVATIONS -> ObservationReader.recognises(start.get(0));
        };
    }

    Content read(String member, Lines lines) throws IOException {
        return switch (this) {
            case OBSERVATIONS -> new Content.OfObservations(member, ObservationReader.read(lines));
        };
    }

    Kind kind() {
        return kind;
    }
}
