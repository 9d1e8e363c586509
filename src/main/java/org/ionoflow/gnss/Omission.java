package org.ionoflow.gnss;

/**
 * Something that was left out of a result, and why.
 *
 * @param subject what it belongs to: a satellite, a system or a kind of record
 * @param cause in plain words
 * @param count how many records
 */
public record Omission(String subject, String cause, long count) {}
