package org.ionoflow.pipeline;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * A task that an operator asks of a home, such as a withdrawal. It may be done twice after a crash, so it must be safe
 * to repeat.
 *
 * @param name the command's, under which {@link Chores} knows the handler
 * @param names of files, stations, sources or targets
 * @param options such as {@code from} and {@code to}, with ISO dates
 */
public record Chore(String name, List<String> names, Map<String, String> options) {
    /** How a chore ended. */
    public enum Outcome {
        DONE,
        INCOMPLETE,
        /** The chore names something that the home does not have. Nothing was changed. */
        REFUSED
    }

    /** What to tell the operator. */
    public record Answer(Outcome outcome, List<String> lines) {
        public static Answer of(boolean complete, List<String> lines) {
            return new Answer(complete ? Outcome.DONE : Outcome.INCOMPLETE, lines);
        }
    }

    public LocalDate date(String option) {
        return LocalDate.parse(options.getOrDefault(option, ""));
    }
}
