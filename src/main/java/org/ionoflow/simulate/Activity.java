package org.ionoflow.simulate;

/** How active the simulated Sun is. */
public enum Activity {
    /** Near solar minimum: some 25 TECU by day at low latitudes. */
    QUIET(18, 290e3, 1.2e10),
    /** Near solar maximum: some 100 TECU under the crests. */
    ACTIVE(62, 350e3, 1.9e10);

    /** TECU in the F layer at its daily peak on the equator, before the anomaly moves them. */
    final double layerContent;

    /** Metres. */
    final double peakHeight;

    /** Electrons a cubic metre that the plasmasphere's power law would give at the ground. */
    final double plasmasphereDensity;

    Activity(double layerContent, double peakHeight, double plasmasphereDensity) {
        this.layerContent = layerContent;
        this.peakHeight = peakHeight;
        this.plasmasphereDensity = plasmasphereDensity;
    }
}
