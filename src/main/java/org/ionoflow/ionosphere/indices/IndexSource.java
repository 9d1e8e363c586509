package org.ionoflow.ionosphere.indices;

/**
 * Who published a value, from the least to the most trusted. A publisher's first estimates rank below the compilations,
 * which are revised later, and its revised values rank above them.
 */
public enum IndexSource {
    KYOTO_QUICKLOOK("WDC Kyoto (quick-look)"),
    GFZ_NOWCAST("GFZ Potsdam (nowcast)"),
    OMNI2("NASA OMNI2"),
    CELESTRAK("CelesTrak"),
    KYOTO_PROVISIONAL("WDC Kyoto (provisional)"),
    KYOTO_FINAL("WDC Kyoto"),
    GFZ("GFZ Potsdam");

    private final String title;

    IndexSource(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
