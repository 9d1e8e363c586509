package org.ionoflow.ionosphere.forecast;

import java.util.List;
import org.ionoflow.ionosphere.grid.Grid;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.ionosphere.indices.Indices;

/**
 * What a forecast may draw on besides the maps that it continues. Nothing later than their last epoch is used.
 *
 * @param globalMaps they lengthen a short history and fill its gaps, where they have some hours in common with it
 * @param indices of these, only ap is used: Dst and F10.7 did not help (docs/accuracy.md)
 */
public record SupportingData(History globalMaps, Indices indices) {
    public static final SupportingData NONE = new SupportingData(new History(List.of()), Indices.NONE);

    /** As {@link Forecaster#forecast(History, Grid)}, with this support. */
    public TecMap forecast(History history, Grid grid) throws ShortHistoryException {
        return Forecaster.forecast(history, this, grid);
    }

    /** Sentences that say which of it a forecast from that history uses. */
    public List<String> uses(History history) {
        String maps = "Global maps stand in for hours without a map.";
        String ap = "It uses the ap index up to the time of issue.";
        boolean withAp =
                new GeomagneticActivity(indices).isKnownAt(history.latest().lastUtc());
        return new PastHours(history, globalMaps).usesGlobal()
                ? (withAp ? List.of(maps, ap) : List.of(maps))
                : (withAp ? List.of(ap) : List.of());
    }
}
