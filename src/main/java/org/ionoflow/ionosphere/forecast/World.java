package org.ionoflow.ionosphere.forecast;

import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.ionosphere.grid.Grid;

/**
 * What maps show beyond the region, on a coarse global grid. The ionosphere turns with the Sun, so what lies to the
 * east now tells of the hours to come. Every value is NaN where the maps do not reach.
 */
final class World {
    /** One column an hour. */
    private static final Grid GRID = new Grid(-85, -180, 5, 15, 35, Place.DAY);

    /** What is left after an hour of a departure that is followed round with the Sun. */
    private static final double TRAIL_FADING = 0.9;

    private final Area area;
    private final float[][] usual;
    private final float[][] shares;
    private final float[][] trails;
    private final boolean[] covered;

    World(List<History.Snapshot> hours) {
        area = new Area(
                hours,
                IntStream.range(0, GRID.cells())
                        .mapToObj(cell -> new double[] {
                            GRID.latitude(cell / GRID.columns()), GRID.longitude(cell % GRID.columns())
                        })
                        .toList());
        usual = new float[hours.size() + Place.DAY][GRID.cells()];
        shares = new float[hours.size()][GRID.cells()];
        trails = new float[hours.size()][GRID.cells()];
        covered = new boolean[hours.size()];
        for (int hour = 0; hour < usual.length; hour++) {
            for (int cell = 0; cell < GRID.cells(); cell++) {
                usual[hour][cell] = (float) area.places().get(cell).usual[hour];
            }
        }
        for (int hour = 0; hour < hours.size(); hour++) {
            noteDepartures(hour);
        }
    }

    private void noteDepartures(int hour) {
        int known = 0;
        for (int cell = 0; cell < GRID.cells(); cell++) {
            Place place = area.places().get(cell);
            double departure = place.departure(hour);
            known += Double.isNaN(departure) ? 0 : 1;
            shares[hour][cell] = (float) (departure / Predictors.level(place, hour));
            int east = cell - cell % GRID.columns() + (cell + 1) % GRID.columns();
            double earlier = hour == 0 || Float.isNaN(trails[hour - 1][east]) ? 0 : trails[hour - 1][east];
            trails[hour][cell] = (float) (TRAIL_FADING * earlier + (1 - TRAIL_FADING) * departure);
        }
        covered[hour] = 2 * known > GRID.cells();
    }

    /** The share by which the whole Earth's TEC lay above the usual. */
    double excess(int hour) {
        return covered[hour] ? area.excess(hour, 1) : Double.NaN;
    }

    /** The usual TEC without its small features. */
    double smoothUsual(Place place, int hour) {
        return GRID.interpolate(usual[hour], place.latitude, place.longitude);
    }

    /** The departure, as a share, where the local time is what the place's will be after a lead. */
    double shareUpstream(Place place, int hour, int lead) {
        return GRID.interpolate(shares[hour], place.latitude, place.longitude + lead * GRID.longitudeStep());
    }

    /** The mean departure in TECU of the places that had that local time in the past ten hours or so. */
    double trailUpstream(Place place, int hour, int lead) {
        return GRID.interpolate(trails[hour], place.latitude, place.longitude + lead * GRID.longitudeStep());
    }
}
