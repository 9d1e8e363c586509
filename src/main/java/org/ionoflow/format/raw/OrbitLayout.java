package org.ionoflow.format.raw;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The order, width and unit of the fields in a message with an ephemeris. Units are given as powers of two. */
public final class OrbitLayout {
    private enum Coding {
        UNSIGNED,
        SIGNED,
        SIGN_AND_MAGNITUDE
    }

    private record Entry(@Nullable OrbitField field, int width, Coding coding, double unit) {}

    private final List<Entry> entries = new ArrayList<>();

    public OrbitLayout skip(int width) {
        return add(null, width, Coding.UNSIGNED, 0);
    }

    /** A whole number of units. */
    public OrbitLayout count(OrbitField field, int width, double unit) {
        return add(field, width, Coding.UNSIGNED, unit);
    }

    public OrbitLayout unsigned(OrbitField field, int width, int power) {
        return count(field, width, Math.scalb(1.0, power));
    }

    public OrbitLayout signed(OrbitField field, int width, int power) {
        return signedCount(field, width, Math.scalb(1.0, power));
    }

    public OrbitLayout signedCount(OrbitField field, int width, double unit) {
        return add(field, width, Coding.SIGNED, unit);
    }

    public OrbitLayout semicircles(OrbitField field, int width, int power) {
        return signedCount(field, width, Math.scalb(Math.PI, power));
    }

    /** A sign bit and a magnitude, as GLONASS sends its numbers; the unit is {@code factor} times the power of two. */
    public OrbitLayout magnitude(OrbitField field, int width, double factor, int power) {
        return add(field, width, Coding.SIGN_AND_MAGNITUDE, Math.scalb(factor, power));
    }

    /** One axis of GLONASS's state, which is sent in kilometres. */
    public OrbitLayout axis(
            OrbitField position, OrbitField velocity, OrbitField acceleration, boolean accelerationFirst) {
        magnitude(velocity, 24, 1000, -20);
        return accelerationFirst
                ? magnitude(acceleration, 5, 1000, -30).magnitude(position, 27, 1000, -11)
                : magnitude(position, 27, 1000, -11).magnitude(acceleration, 5, 1000, -30);
    }

    private OrbitLayout add(@Nullable OrbitField field, int width, Coding coding, double unit) {
        entries.add(new Entry(field, width, coding, unit));
        return this;
    }

    /** Puts the fields among the values. */
    public void read(BitReader bits, Map<OrbitField, Double> values) {
        for (Entry entry : entries) {
            if (entry.field == null) {
                bits.skip(entry.width);
                continue;
            }
            long number = switch (entry.coding) {
                case UNSIGNED -> bits.unsigned(entry.width);
                case SIGNED -> bits.signed(entry.width);
                case SIGN_AND_MAGNITUDE -> (1 - 2 * bits.unsigned(1)) * bits.unsigned(entry.width - 1);
            };
            values.put(entry.field, number * entry.unit);
        }
    }

    /** Writes zero for what the values lack. */
    public void write(Map<OrbitField, Double> values, BitWriter bits) {
        for (Entry entry : entries) {
            long number = entry.field == null ? 0 : Math.round(values.getOrDefault(entry.field, 0.0) / entry.unit);
            boolean flip = entry.coding == Coding.SIGN_AND_MAGNITUDE && number < 0;
            bits.put(entry.width, flip ? 1L << (entry.width - 1) | -number : number);
        }
    }
}
