package org.ionoflow.ionosphere.indices;

/** An index of geomagnetic or solar activity. Each value holds for one of the equal parts of a UT day. */
public enum Index {
    /** In thirds from 0 to 9, so 5- is 4.667. */
    KP("Kp", 8, 0, 9),
    /** In units of 2 nT. */
    AP("ap", 8, 0, 400),
    /** In nT. The limits are wider than any storm on record. */
    DST("Dst", 24, -2000, 500),
    /** The 10.7 cm flux as observed at the Earth, not adjusted to 1 AU, in solar flux units. */
    F107("F10.7", 1, 30, 2000);

    private final String title;
    private final int perDay;
    private final double least;
    private final double most;

    Index(String title, int perDay, double least, double most) {
        this.title = title;
        this.perDay = perDay;
        this.least = least;
        this.most = most;
    }

    public String title() {
        return title;
    }

    public int perDay() {
        return perDay;
    }

    public boolean isPossible(double value) {
        return value >= least && value <= most;
    }
}
