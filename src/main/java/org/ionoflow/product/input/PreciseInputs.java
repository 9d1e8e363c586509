package org.ionoflow.product.input;

import java.util.List;
import org.ionoflow.ppp.AntennaModels;
import org.ionoflow.ppp.PreciseProducts;
import org.jspecify.annotations.Nullable;

/**
 * The antenna models and the precise products that serve a day, chosen from its files.
 *
 * @param antennas null where there is no ANTEX file
 * @param products null where the day has none that PPP can use
 * @param warnings about files that cannot be used together
 */
public record PreciseInputs(
        @Nullable AntennaModels antennas, @Nullable PreciseProducts products, List<String> warnings) {
    public static final PreciseInputs NONE = new PreciseInputs(null, null, List.of());
}
