package org.ionoflow.report;

import java.util.Map;

/**
 * Colours for a quantity, fixed for all the epochs of a figure.
 *
 * @param quantity what is shown, without its unit
 * @param capped whether some values lie above the range
 */
record Scale(String quantity, String unit, Palette palette, Range range, boolean capped) {
    Scale(String quantity, String unit, Palette palette, Range range) {
        this(quantity, unit, palette, range, false);
    }

    static Scale tec(float[]... values) {
        return new Scale("Vertical TEC", "TECU", Palette.AMOUNT, Range.fromZero(1, values));
    }

    /**
     * It reaches 1 TECU a minute at least, so that a quiet day's noise does not look like a storm, and 4 at most, so
     * that a few wild values do not wash the bubbles out.
     */
    static Scale roti(float[]... values) {
        double high = Range.fromZero(1, values).high();
        return new Scale("ROTI", "TECU/min", Palette.ROUGHNESS, new Range(0, Math.min(4, high)), high > 4);
    }

    String tick(double value) {
        return (capped && value == range.high() ? "≥" : "") + Words.plain(value);
    }

    static Scale difference(String quantity, double least, float[]... values) {
        return new Scale(quantity, "TECU", Palette.DIFFERENCE, Range.aroundZero(least, values));
    }

    int colour(double value) {
        return palette.colour(range.fraction(value));
    }

    String label() {
        return quantity + " (" + unit + ")";
    }

    Map<String, Object> data() {
        return PageData.object(
                "quantity",
                quantity,
                "unit",
                unit,
                "low",
                range.low(),
                "high",
                range.high(),
                "capped",
                capped,
                "colours",
                palette.css());
    }
}
