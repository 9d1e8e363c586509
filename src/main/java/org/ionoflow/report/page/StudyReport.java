package org.ionoflow.report.page;

import java.time.LocalDate;
import java.util.List;
import org.ionoflow.ionosphere.indices.Indices;

/**
 * What a study's page shows.
 *
 * @param inOutbox whether the page lies in a folder of a home's outbox, and so links to the front page
 * @param indices of the study's days
 */
public record StudyReport(
        LocalDate from,
        LocalDate to,
        boolean simulated,
        boolean inOutbox,
        Indices indices,
        List<Place> places,
        List<String> warnings) {
    /** A station or a point. */
    public record Place(String name, String title, List<Note> facts, List<Figure> figures) {}

    /**
     * A figure that lies beside the page.
     *
     * @param name of its files, without an extension
     * @param height in points
     * @param tables the CSV files behind it
     */
    public record Figure(String heading, String about, String name, double height, List<String> tables) {}
}
