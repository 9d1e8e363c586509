package org.ionoflow.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Failures in words for a user. */
public final class Causes {
    private Causes() {}

    /** The message, with the cause added where Java's own is a bare path or nothing. */
    public static String inWords(Throwable failure) {
        Throwable cause =
                failure instanceof UncheckedIOException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof OutOfMemoryError) {
            return "out of memory. Give Java more, as in IONOFLOW_JAVA_OPTS=-Xmx4g.";
        }
        if (cause instanceof FileSystemException problem && problem.getReason() == null) {
            return problem.getMessage() + ": " + reason(problem) + ".";
        }
        String message = cause.getMessage();
        return cause instanceof IOException && message != null ? message : cause.toString();
    }

    private static String reason(FileSystemException problem) {
        if (problem instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (problem instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        return problem instanceof AccessDeniedException
                ? "permission denied"
                : problem.getClass().getSimpleName();
    }
}
