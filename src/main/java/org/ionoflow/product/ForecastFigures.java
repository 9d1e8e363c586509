package org.ionoflow.product;

import java.nio.file.Path;
import java.util.List;
import org.ionoflow.ionosphere.forecast.Disturbance;
import org.ionoflow.ionosphere.forecast.LeadError;
import org.ionoflow.ionosphere.grid.TecMap;
import org.jspecify.annotations.Nullable;

/**
 * The maps behind a {@link ForecastSummary}, for drawing.
 *
 * @param issued the forecast from the day's last map
 * @param scored the earlier forecasts that the day's map verifies, oldest first
 * @param disturbance null with too short a history
 */
record ForecastFigures(
        @Nullable TecMap issued,
        List<Scored> scored,
        @Nullable Disturbance disturbance) {
    /** One forecast, with its own errors by lead. */
    record Scored(Path file, TecMap forecast, List<LeadError> errors) {}
}
