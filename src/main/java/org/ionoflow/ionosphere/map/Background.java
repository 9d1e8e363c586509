package org.ionoflow.ionosphere.map;

import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.score.ErrorTally;
import org.jspecify.annotations.Nullable;

/** A global map that the rays correct, and that stands alone away from them. */
final class Background {
    private final TecMap global;
    private final double startUtc;

    private Background(TecMap global, double startUtc) {
        this.global = global;
        this.startUtc = startUtc;
    }

    /** Null where the global map lacks some of the rays, or ends more than two hours short of the epochs. */
    static @Nullable Background of(TecMap global, Network network, double[] epochsUtc) {
        Background background = new Background(global, network.startUtc());
        boolean spans =
                global.firstUtc() - 7200 <= epochsUtc[0] && global.lastUtc() + 7200 >= epochsUtc[epochsUtc.length - 1];
        return spans && network.samples().stream().allMatch(sample -> Double.isFinite(background.tecAt(sample.place())))
                ? background
                : null;
    }

    Sample removedFrom(Sample sample) {
        return sample.less(sample.factor() * tecAt(sample.place()));
    }

    private double tecAt(Place place) {
        return valueAt(global::sunTurnedTecAt, place.hours(), place.latitudeDegrees(), place.longitudeDegrees());
    }

    /** One layer of the global map. */
    private interface Layer {
        double at(double utc, double latitude, double longitude);
    }

    /** Beyond its ends, as where the last map is that of 23:00, the nearest map is turned with the Sun. */
    private double valueAt(Layer layer, double hours, double latitude, double longitude) {
        double utc = startUtc + 3600 * hours;
        double held = Math.max(global.firstUtc(), Math.min(global.lastUtc(), utc));
        return layer.at(held, latitude, longitude + 360 * (utc - held) / GpsTime.DAY);
    }

    /**
     * Turns corrections into whole values. The RMS of the corrections says how far off the global map is in this
     * region, so it joins that map's own RMS where the rays fade out.
     */
    void addTo(float[][] corrections, float[][] variance, Coverage coverage) {
        Grid grid = coverage.grid();
        ErrorTally size = new ErrorTally();
        for (float[] sheet : corrections) {
            for (float correction : sheet) {
                size.add(correction);
            }
        }
        for (int epoch = 0; epoch < corrections.length; epoch++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                double latitude = grid.latitude(cell / grid.columns());
                double longitude = grid.longitude(cell % grid.columns());
                double rms = valueAt(global::sunTurnedRmsAt, coverage.hours(epoch), latitude, longitude);
                double alone = Place.square(size.rms()) + (Double.isNaN(rms) ? 0 : rms * rms);
                double share = coverage.wants(epoch, cell) ? coverage.share(epoch, cell) : 0;
                double tec = valueAt(global::sunTurnedTecAt, coverage.hours(epoch), latitude, longitude);
                corrections[epoch][cell] = (float) (share == 0 ? tec : tec + share * corrections[epoch][cell]);
                variance[epoch][cell] = (float) (share == 0 ? alone : alone + share * (variance[epoch][cell] - alone));
            }
        }
    }
}
