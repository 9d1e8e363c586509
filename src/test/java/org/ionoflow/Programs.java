package org.ionoflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Runs the outside programs that tests hold products against. */
public final class Programs {
    private Programs() {}

    /** Gives the standard output of a program that must succeed. Skips the test where it is not installed. */
    public static String run(String program, Object... arguments) throws IOException, InterruptedException {
        require(program);
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(program), Stream.of(arguments).map(String::valueOf))
                                .toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(program + "'s exit status").isZero();
        return output;
    }

    /** Skips the test where a program is not installed. */
    public static void require(String program) {
        assumeTrue(
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .anyMatch(place -> new File(place, program).canExecute()),
                "skipped: " + program + " is not installed");
    }
}
