package org.ionoflow.product.study;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ionoflow.format.ionex.Ionex;
import org.ionoflow.product.plan.RunLog;

/**
 * Where a series of VTEC comes from. Two sources are never joined into one series, since their levels differ.
 *
 * @param name of the station, the analysis centre or the model
 */
record TecSource(Kind kind, String name) {
    /** Long and short IGS names, which begin with the centre's code. */
    private static final Pattern CENTRE =
            Pattern.compile("([A-Z0-9]{3})(\\d[A-Z0-9]{6}_\\d{11}_|[A-Z]\\d{3}[0-9A-X]\\.\\d\\dI).*");

    /** The theoretical models that IONEX 1.0 lists in place of a satellite system: IRI and Bent (standard knowledge). */
    private static final Set<String> MODELS = Set.of("IRI", "BEN");

    /** In the order in which they are preferred as a place's own series. */
    enum Kind {
        STATION,
        REGIONAL_MAP,
        GLOBAL_MAP,
        MODEL
    }

    /** @param model whether the user called it a model */
    static TecSource ofMap(String fileName, Ionex ionex, boolean model) {
        String system = ionex.header().system().strip().toUpperCase(Locale.ROOT);
        if (system.length() >= 3 && MODELS.contains(system.substring(0, 3))) {
            return new TecSource(Kind.MODEL, system);
        }
        Matcher named =
                CENTRE.matcher(fileName.substring(fileName.lastIndexOf('/') + 1).toUpperCase(Locale.ROOT));
        String centre = named.matches()
                ? named.group(1)
                : RunLog.oneLine(ionex.header().agency().strip());
        return new TecSource(
                model ? Kind.MODEL : ionex.map().grid().wraps() ? Kind.GLOBAL_MAP : Kind.REGIONAL_MAP,
                centre.isEmpty() ? "unnamed" : centre);
    }

    String title() {
        return switch (kind) {
            case STATION -> name;
            case REGIONAL_MAP -> name + " regional map";
            case GLOBAL_MAP -> name + " global map";
            case MODEL -> name + " model";
        };
    }
}
