package org.ionoflow.report;

import java.util.Map;

/**
 * Colours for a quantity, fixed for all the epochs of a figure.
 *
 * @param quantity what is shown, without its unit
 */
record Scale(String quantity, String unit, Palette palette, Range range) {
    static Scale tec(float[]... values) {
        return new Scale("Vertical TEC", "TECU", Palette.AMOUNT, Range.fromZero(1, values));
    }

    /** It reaches 1 TECU a minute at least, so that a quiet day's noise does not look like a storm. */
    static Scale roti(float[]... values) {
        return new Scale("ROTI", "TECU/min", Palette.ROUGHNESS, Range.fromZero(1, values));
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
                "quantity", quantity, "unit", unit, "low", range.low(), "high", range.high(), "colours", palette.css());
    }
}
