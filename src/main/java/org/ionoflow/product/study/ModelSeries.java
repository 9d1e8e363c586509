package org.ionoflow.product.study;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.climatology.NeQuick2;
import org.ionoflow.ionosphere.indices.Index;
import org.ionoflow.ionosphere.indices.Indices;
import org.ionoflow.ionosphere.score.Klobuchar;
import org.ionoflow.orbit.KlobucharCoefficients;
import org.ionoflow.product.plan.RunLog;

/** Adds the VTEC of Klobuchar's model and of NeQuick 2 to a place. */
final class ModelSeries {
    /** Days on either side. NeQuick gives a month's median, so it takes the usual 81-day mean of F10.7. */
    static final int FLUX_REACH = 40;

    /** The ITU's program limits the flux to this, since foF2 saturates (standard knowledge). Orekit does not. */
    private static final double HIGHEST_FLUX = 193;

    private ModelSeries() {}

    static void addKlobuchar(StudyPlace place, StudyData data) throws IOException {
        data.addModel(place, "Klobuchar", day -> {
            KlobucharCoefficients sent = data.klobuchar(day);
            return sent == null
                    ? null
                    : utc -> new Klobuchar(sent).slantTec(GpsTime.fromUtc(utc), place.site(), 0, Math.PI / 2);
        });
    }

    /** Orekit is loaded at the first call. Takes NaN for a flux from the indices. */
    static void addNeQuick(StudyPlace place, StudyData data, Indices indices, double fixedFlux, RunLog runLog)
            throws IOException {
        runLog.plan(
                (int) ChronoUnit.DAYS.between(place.own().first(), place.own().last()));
        data.addModel(place, "NeQuick 2", day -> {
            runLog.step();
            double flux = !Double.isNaN(fixedFlux)
                    ? fixedFlux
                    : day.minusDays(FLUX_REACH)
                            .datesUntil(day.plusDays(FLUX_REACH + 1))
                            .flatMapToDouble(each -> Arrays.stream(indices.known(Index.F107, each)))
                            .average()
                            .orElse(Double.NaN);
            if (Double.isNaN(flux)) {
                data.warn(
                        "NeQuick 2 is left out on days without F10.7. Add a file of indices for those days, or give --f107.");
                return null;
            }
            NeQuick2 model = new NeQuick2(Double.isNaN(fixedFlux) ? Math.min(flux, HIGHEST_FLUX) : flux);
            return utc -> model.verticalTec(utc, place.site());
        });
    }
}
