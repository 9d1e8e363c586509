package org.ionoflow.pipeline.remote;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A name on a server.
 *
 * @param size in bytes, or -1 if the server does not tell
 * @param stamp text that changes when the file does; empty if the server gives nothing to tell a change by
 * @param modified null if the server does not tell, or tells it in a time zone of its own
 */
public record RemoteEntry(
        String name,
        Kind kind,
        long size,
        String stamp,
        @Nullable Instant modified) {
    /** What a name stands for. */
    public enum Kind {
        FILE,
        FOLDER,
        /** A link, or a bare name. */
        EITHER
    }

    static RemoteEntry file(String name, long size, Instant modified) {
        return new RemoteEntry(name, Kind.FILE, size, size + " " + modified, modified);
    }

    static RemoteEntry named(String name, Kind kind) {
        return new RemoteEntry(name, kind, -1, "", null);
    }

    /** The last part of a path. */
    public static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** A path up to and with its last slash. */
    public static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** Whether two looks at a file show no sign of a change between them. */
    public boolean agreesWith(@Nullable RemoteEntry later) {
        return later != null
                && size == later.size
                && (stamp.isEmpty() || later.stamp.isEmpty() || stamp.equals(later.stamp));
    }
}
