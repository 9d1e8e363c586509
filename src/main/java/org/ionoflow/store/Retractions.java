package org.ionoflow.store;

import java.util.List;

/** The ledger's record of products that a build took out of the outbox after a target had received them. */
public final class Retractions {
    /**
     * One such product on one target.
     *
     * @param path from the target's folder, as it was from the outbox
     * @param day an ISO date, or empty for the front page
     */
    public record Leftover(String target, String path, String day) {}

    private final Ledger ledger;

    public Retractions(Ledger ledger) {
        this.ledger = ledger;
    }

    /** By target and path. */
    public List<Leftover> leftovers() {
        // A delivery's target is its name, a blank, and its address.
        return ledger.query(
                "SELECT DISTINCT substr(target, 1, instr(target, ' ') - 1), path, day FROM retracted JOIN delivered USING (path) ORDER BY 1, 2",
                row -> new Leftover(row.getString(1), row.getString(2), row.getString(3)));
    }
}
