package org.ionoflow.pipeline.transfer;

import java.io.IOException;

/** A fault that trying again at once will not cure. */
final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean wholeServer;

    private Refusal(String message, boolean wholeServer) {
        super(message);
        this.wholeServer = wholeServer;
    }

    /** Other files of the server may still do. */
    static Refusal ofFile(String message) {
        return new Refusal(message, false);
    }

    /** Nothing more is asked of the server in this pass. */
    static Refusal ofServer(String message) {
        return new Refusal(message, true);
    }

    static Refusal ofLogin(String user, String answer) {
        return ofServer(
                "the login of " + user + " was refused (" + answer + "). Check the user and the password or key");
    }

    boolean wholeServer() {
        return wholeServer;
    }
}
