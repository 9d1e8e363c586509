package org.ionoflow.ionosphere.forecast;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;

/** Adds up the errors of forecasts by lead, beside those of persistence. Cells count by their area. */
public final class Scorecard {
    private final Map<Integer, Sums> byLead = new TreeMap<>();
    private final Sums all = new Sums();

    private static final class Sums {
        long values;
        double area;
        double forecast;
        double persistence;
        double within;

        void add(double weight, double error, double persistenceError, double sigma) {
            values++;
            area += weight;
            forecast += weight * error * error;
            persistence += weight * persistenceError * persistenceError;
            within += Math.abs(error) <= 2 * sigma ? weight : 0;
        }

        LeadError result(int lead) {
            return new LeadError(
                    lead, values, Math.sqrt(forecast / area), Math.sqrt(persistence / area), within / area);
        }
    }

    /** Scores a forecast at those of its epochs that a real map has too. False where nothing could be scored. */
    public boolean add(TecMap forecast, History outcomes) {
        long before = all.values;
        for (int epoch = 1; epoch < forecast.epochs(); epoch++) {
            double utc = forecast.epochsUtc()[epoch];
            if (outcomes.at(utc).measured()) {
                addEpoch(forecast, epoch, outcomes.at(utc), outcomes.at(utc - GpsTime.DAY));
            }
        }
        return all.values > before;
    }

    private void addEpoch(TecMap forecast, int epoch, History.Snapshot outcome, History.Snapshot dayBefore) {
        int lead = (int) Math.round((outcome.utc() - forecast.firstUtc()) / History.HOUR);
        Grid grid = forecast.grid();
        float[][] rms = forecast.rms();
        for (int row = 0; row < grid.rows(); row++) {
            double latitude = grid.latitude(row);
            double area = Math.cos(Math.toRadians(latitude));
            for (int column = 0; column < grid.distinctColumns(); column++) {
                int cell = row * grid.columns() + column;
                double truth = outcome.tec(latitude, grid.longitude(column));
                double error = forecast.tec()[epoch][cell] - truth;
                double persistenceError = dayBefore.tec(latitude, grid.longitude(column)) - truth;
                if (!Double.isNaN(error + persistenceError)) {
                    double sigma = rms == null ? Double.NaN : rms[epoch][cell];
                    byLead.computeIfAbsent(lead, key -> new Sums()).add(area, error, persistenceError, sigma);
                    all.add(area, error, persistenceError, sigma);
                }
            }
        }
    }

    /** The leads that have a score, in rising order. */
    public List<LeadError> byLead() {
        return byLead.entrySet().stream()
                .map(entry -> entry.getValue().result(entry.getKey()))
                .toList();
    }

    /** All leads together, under the lead 0. */
    public LeadError overall() {
        return all.result(0);
    }
}
