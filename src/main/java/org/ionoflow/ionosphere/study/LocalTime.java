package org.ionoflow.ionosphere.study;

import java.time.LocalDate;
import org.ionoflow.gnss.GpsTime;

/**
 * Mean solar time on a meridian.
 *
 * @param longitude degrees, from -180 to 180
 */
public record LocalTime(double longitude) {
    /** Seconds ahead of UTC. */
    public double ahead() {
        return longitude * GpsTime.DAY / 360;
    }

    /** The local hour, from 0 to below 24, of a UTC second. */
    public double hour(double utc) {
        double local = utc + ahead();
        return (local - GpsTime.DAY * Math.floor(local / GpsTime.DAY)) / 3600;
    }

    /** The exact local hour of a slot of a local day. It lies within the slot, which is not interpolated. */
    public double hourOfSlot(int slot) {
        return (ahead() + (slot - shift()) * DaySlots.SECONDS) / 3600;
    }

    /** The slot of the local day that a slot of the UT day falls in. */
    public int slotOf(int universalSlot) {
        return Math.floorMod(universalSlot + shift(), DaySlots.COUNT);
    }

    /** A UT day's values in the order of local time. */
    public float[] rotated(float[] universal) {
        float[] local = new float[universal.length];
        for (int slot = 0; slot < local.length; slot++) {
            local[slotOf(slot)] = universal[slot];
        }
        return local;
    }

    private int shift() {
        return (int) Math.floor(ahead() / DaySlots.SECONDS);
    }

    /** The same values by local day. Those outside the UT days from one to another are left out. */
    public DailyRows days(DailyRows universal, LocalDate from, LocalDate to) {
        return day -> {
            float[] local = DaySlots.empty(DaySlots.COUNT);
            for (int offset = -1; offset <= 1; offset++) {
                LocalDate date = day.plusDays(offset);
                int start = offset * DaySlots.COUNT + shift();
                int first = Math.max(0, start);
                int count = Math.min(DaySlots.COUNT, start + DaySlots.COUNT) - first;
                if (count > 0 && !date.isBefore(from) && !date.isAfter(to)) {
                    System.arraycopy(universal.of(date), first - start, local, first, count);
                }
            }
            return local;
        };
    }

    /** The local date on which a UT day begins. */
    public LocalDate first(LocalDate day) {
        return shift() < 0 ? day.minusDays(1) : day;
    }

    /** The local date on which a UT day ends. */
    public LocalDate last(LocalDate day) {
        return shift() > 0 ? day.plusDays(1) : day;
    }
}
