package org.ionoflow.cli;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a date as {@code 2024-01-10}, or by its day of the year as {@code 2024-010}. */
final class DateConverter implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
        try {
            return LocalDate.parse(
                    text,
                    text.length() == "2024-010".length()
                            ? DateTimeFormatter.ISO_ORDINAL_DATE
                            : DateTimeFormatter.ISO_LOCAL_DATE);
        } catch (DateTimeParseException e) {
            throw new TypeConversionException("'" + text + "' is not a date such as 2024-01-10 or 2024-010");
        }
    }
}
