package org.ionoflow.ppp;

/** PPP gave no position that can be trusted. The message says why. */
final class NoSolutionException extends Exception {
    private static final long serialVersionUID = 1;

    NoSolutionException(String reason) {
        super(reason);
    }
}
