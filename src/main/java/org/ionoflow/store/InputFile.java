package org.ionoflow.store;

/**
 * A file as it came.
 *
 * @param path where it lies: relative to the archive, or absolute outside one
 * @param name the name that it came under
 */
public record InputFile(String path, String name, String sha256, long size) {}
