package org.ionoflow.ionosphere.forecast;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.Region;
import org.ionoflow.ionosphere.grid.TecMap;

/** Maps from a formula, for the forecast's tests. */
final class MadeUpMaps {
    static final double START = GpsTime.startOf(LocalDate.of(2024, 3, 1));
    static final Grid GRID = Grid.covering(new Region(0, 6, 100, 110), 2);

    /** TECU at hours after {@link #START}. */
    interface Formula {
        double tec(double hour, double latitude, double longitude);
    }

    private MadeUpMaps() {}

    /** The same every day, and straight in latitude so that any grid holds it exactly. */
    static double steady(double hour, double latitude, double longitude) {
        return 30 + latitude + 20 * Math.sin(2 * Math.PI * hour / 24);
    }

    static TecMap map(Grid grid, double fromHour, double toHour, double step, Formula formula) {
        double[] epochs = new double[(int) Math.round((toHour - fromHour) / step) + 1];
        float[][] tec = new float[epochs.length][grid.cells()];
        for (int epoch = 0; epoch < epochs.length; epoch++) {
            double hour = fromHour + epoch * step;
            epochs[epoch] = utc(hour);
            for (int cell = 0; cell < grid.cells(); cell++) {
                tec[epoch][cell] = (float)
                        formula.tec(hour, grid.latitude(cell / grid.columns()), grid.longitude(cell % grid.columns()));
            }
        }
        return new TecMap(grid, epochs, tec, 450e3);
    }

    /** One hourly map a day, from 00:00 to 24:00. */
    static List<TecMap> days(int count, Formula formula) {
        return IntStream.range(0, count)
                .mapToObj(day -> map(GRID, 24 * day, 24 * day + 24, 1, formula))
                .toList();
    }

    static double utc(double hour) {
        return START + 3600 * hour;
    }
}
