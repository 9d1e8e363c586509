package org.ionoflow.format.navigation;

import java.util.ArrayList;
import java.util.List;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Signal;
import org.ionoflow.orbit.GroupDelay;

/**
 * Where a record holds a group delay, and the differential bias that it stands for.
 *
 * @param factor the bias of {@code first} minus that of {@code second}, divided by the value in the file
 */
public record GroupDelayField(int line, int field, Signal first, Signal second, double factor) {
    /** Seconds. Messages mark a delay as not available by the least value of its field, -2^-24 or -2^-23. */
    private static final double[] NOT_AVAILABLE = {-0x1p-24, -0x1p-23};

    private static final double LARGEST = 3e-7;

    private static final List<GroupDelayField> GPS = List.of(
            scaled(GnssSystem.GPS, 2, "1W", "2W"),
            plain(7, 0, "1W", "1C"),
            plain(7, 1, "1W", "2L"),
            plain(7, 2, "1W", "5I"),
            plain(7, 3, "1W", "5Q"));
    private static final List<GroupDelayField> QZSS =
            List.of(scaled(GnssSystem.QZSS, 2, "1C", "2L"), plain(7, 2, "1C", "5I"), plain(7, 3, "1C", "5Q"));
    private static final List<GroupDelayField> GALILEO =
            List.of(scaled(GnssSystem.GALILEO, 2, "1C", "5Q"), scaled(GnssSystem.GALILEO, 3, "1C", "7Q"));
    private static final List<GroupDelayField> NAVIC = List.of(scaled(GnssSystem.NAVIC, 2, "9A", "5A"));
    private static final List<GroupDelayField> BEIDOU = List.of(plain(6, 2, "2I", "6I"), plain(6, 3, "7I", "6I"));
    private static final List<GroupDelayField> BEIDOU_PILOT =
            List.of(plain(7, 0, "1D", "1P"), plain(7, 1, "5D", "5P"), plain(7, 2, "1P", "6I"), plain(7, 3, "5P", "6I"));
    private static final List<GroupDelayField> BEIDOU_B2B = List.of(plain(7, 3, "7D", "6I"));
    private static final List<GroupDelayField> GLONASS =
            List.of(new GroupDelayField(4, 1, Signal.parse("1P"), Signal.parse("2P"), -1));

    private static GroupDelayField plain(int line, int field, String first, String second) {
        return new GroupDelayField(line, field, Signal.parse(first), Signal.parse(second), 1);
    }

    /** TGD and BGD are the first signal's delay against the ionosphere-free clock; the second's is (f1/f2)^2 times that (standard knowledge). */
    private static GroupDelayField scaled(GnssSystem system, int field, String firstName, String secondName) {
        Signal first = Signal.parse(firstName);
        Signal second = Signal.parse(secondName);
        double ratio = first.frequency(system, 0) / second.frequency(system, 0);
        return new GroupDelayField(6, field, first, second, 1 - ratio * ratio);
    }

    static List<GroupDelayField> of(GnssSystem system, MessageType message) {
        boolean legacy = message == MessageType.LEGACY;
        return switch (system) {
            case GPS -> legacy ? GPS.subList(0, 1) : GPS;
            case QZSS -> legacy ? QZSS.subList(0, 1) : QZSS;
            case GALILEO -> GALILEO;
            case NAVIC -> NAVIC;
            case BEIDOU -> legacy ? BEIDOU : message == MessageType.BEIDOU_PILOT ? BEIDOU_PILOT : BEIDOU_B2B;
            case GLONASS -> GLONASS;
            case SBAS -> List.of();
        };
    }

    static List<GroupDelay> read(GnssSystem system, MessageType message, RecordFields fields) {
        List<GroupDelay> delays = new ArrayList<>(2);
        for (GroupDelayField place : of(system, message)) {
            place.addTo(delays, fields.get(place.line, place.field));
        }
        return delays;
    }

    /** The delays of a legacy message, from its one or two values in seconds. NaN stands for one that it lacks. */
    public static List<GroupDelay> ofSent(GnssSystem system, double... values) {
        List<GroupDelay> delays = new ArrayList<>(2);
        List<GroupDelayField> places = of(system, MessageType.LEGACY);
        for (int i = 0; i < places.size(); i++) {
            places.get(i).addTo(delays, values[i]);
        }
        return delays;
    }

    /** The inverse of {@link #ofSent}: two values, with zero for what is missing. */
    public static double[] asSent(GnssSystem system, List<GroupDelay> delays) {
        double[] values = new double[2];
        List<GroupDelayField> places = of(system, MessageType.LEGACY);
        for (int i = 0; i < places.size(); i++) {
            GroupDelayField place = places.get(i);
            for (GroupDelay delay : delays) {
                if (delay.first().equals(place.first) && delay.second().equals(place.second)) {
                    values[i] = delay.seconds() / place.factor;
                }
            }
        }
        return values;
    }

    private void addTo(List<GroupDelay> delays, double value) {
        if (Math.abs(value) < LARGEST
                && Math.abs(value - NOT_AVAILABLE[0]) > 1e-13
                && Math.abs(value - NOT_AVAILABLE[1]) > 1e-13) {
            delays.add(new GroupDelay(first, second, value * factor + 0.0));
        }
    }
}
