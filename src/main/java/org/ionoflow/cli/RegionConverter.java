package org.ionoflow.cli;

import org.ionoflow.ionosphere.grid.Region;
import org.ionoflow.settings.MapSettings;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a box as the setting {@code map.region} writes it. */
final class RegionConverter implements ITypeConverter<Region> {
    @Override
    public Region convert(String text) {
        try {
            return MapSettings.box(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException("'" + text + "' is not " + e.getMessage());
        }
    }
}
