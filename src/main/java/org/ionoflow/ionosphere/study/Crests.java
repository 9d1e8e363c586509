package org.ionoflow.ionosphere.study;

/**
 * The crests of the equatorial ionisation anomaly on one meridian at one time. Latitudes are geographic degrees and
 * values are TECU; a crest that is absent has NaN for both.
 *
 * @param troughTec the least VTEC between two crests; with one crest, the VTEC at the dip equator
 */
public record Crests(double northLatitude, double northTec, double southLatitude, double southTec, double troughTec) {
    public static final Crests NONE = new Crests(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Degrees from the dip equator. Crests lie near 15, and reach 30 in great storms (standard knowledge). */
    private static final double NEAREST = 3;

    public static final double FARTHEST = 35;

    /** A crest stands so far above the dip equator's VTEC. Less is within the error of a map's shape. */
    private static final double LEAST_TECU = 1;

    private static final double LEAST_RATIO = 1.02;

    /** Local hours between which there is no anomaly (standard knowledge). A maximum then has another cause. */
    private static final double FADED = 3;

    private static final double FORMING = 8;

    private record Peak(double latitude, double tec) {}

    /** Takes VTEC at the meridian's nodes, and the latitude of the dip equator. */
    public static Crests find(float[] tec, Meridian meridian, double dipEquator, double localHour) {
        double south = meridian.south();
        double step = meridian.step();
        double place = (dipEquator - south) / step;
        int below = (int) Math.floor(place);
        if (below < 0 || below + 1 >= tec.length || (localHour >= FADED && localHour < FORMING)) {
            return NONE;
        }
        double atEquator = tec[below] + (place - below) * (tec[below + 1] - tec[below]);
        double least = Math.max(atEquator + LEAST_TECU, atEquator * LEAST_RATIO);
        Peak northern = highest(tec, south, step, dipEquator + NEAREST, dipEquator + FARTHEST, least);
        Peak southern = highest(tec, south, step, dipEquator - FARTHEST, dipEquator - NEAREST, least);
        if (Double.isNaN(northern.tec) && Double.isNaN(southern.tec)) {
            return NONE;
        }
        double trough = atEquator;
        for (int node = 0; node < tec.length; node++) {
            double latitude = south + node * step;
            if (latitude > southern.latitude && latitude < northern.latitude && tec[node] < trough) {
                trough = tec[node];
            }
        }
        return new Crests(northern.latitude, northern.tec, southern.latitude, southern.tec, trough);
    }

    /** The top of a parabola through the highest local maximum and its neighbours. A map's edge is no maximum. */
    private static Peak highest(float[] tec, double south, double step, double from, double to, double least) {
        int best = -1;
        for (int node = 1; node + 1 < tec.length; node++) {
            double latitude = south + node * step;
            int next = node + 1;
            while (next + 1 < tec.length && tec[next] == tec[node]) {
                next++;
            }
            boolean maximum = tec[node] > tec[node - 1] && tec[node] > tec[next];
            if (maximum
                    && latitude >= from
                    && latitude <= to
                    && tec[node] >= least
                    && (best < 0 || tec[node] > tec[best])) {
                best = node;
            }
        }
        if (best < 0) {
            return new Peak(Double.NaN, Double.NaN);
        }
        double slope = (tec[best + 1] - tec[best - 1]) / 2.0;
        double shift = slope / (2.0 * tec[best] - tec[best - 1] - tec[best + 1]);
        return new Peak(south + (best + shift) * step, tec[best] + slope * shift / 2);
    }

    /** The mean of the two crests over the trough; NaN unless there are two. */
    public double crestToTrough() {
        return troughTec > 0 ? (northTec + southTec) / 2 / troughTec : Double.NaN;
    }

    /** The sum of the crests that there are, so that two outrank one. */
    public double strength() {
        return (Double.isNaN(northTec) ? 0 : northTec) + (Double.isNaN(southTec) ? 0 : southTec);
    }
}
