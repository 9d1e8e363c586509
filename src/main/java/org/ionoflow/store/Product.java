package org.ionoflow.store;

/**
 * A file in the outbox.
 *
 * @param path relative to the outbox, with forward slashes
 * @param permanent whether it stands when the step that wrote it is built again
 */
public record Product(String path, String sha256, boolean permanent) {}
