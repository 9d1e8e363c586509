package org.ionoflow.report.draw;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;

/** Numbers, places and times as figures and pages print them, the same in every locale. */
public final class Labels {
    public static final String NONE = "–";

    private Labels() {}

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? rounded(value, decimals).toPlainString().replace('-', '−') : NONE;
    }

    public static String signed(double value, int decimals) {
        return (Double.isFinite(value) && rounded(value, decimals).signum() > 0 ? "+" : "") + fixed(value, decimals);
    }

    /** With no more decimals than it needs, three at most. */
    public static String plain(double value) {
        return rounded(value, 3).stripTrailingZeros().toPlainString().replace('-', '−');
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    }

    public static String percent(double fraction) {
        // Rounded down, so that only a whole is called 100 %.
        return Double.isFinite(fraction) ? fixed(Math.floor(fraction * 100 + 1e-9), 0) + "\u00a0%" : NONE;
    }

    /** In the usual notation for thirds: 5−, 5, 5+. */
    public static String kp(double value) {
        long whole = Math.round(value);
        return Double.isNaN(value) ? NONE : whole + (value < whole - 0.1 ? "−" : value > whole + 0.1 ? "+" : "");
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String latitude(double degrees) {
        String size = plain(Math.abs(degrees));
        return size + (size.equals("0") ? "°" : degrees > 0 ? "°N" : "°S");
    }

    public static String longitude(double degrees) {
        double wrapped = Geodetic.wrapDegrees(degrees);
        String size = plain(Math.abs(wrapped));
        return size + (size.equals("0") || size.equals("180") ? "°" : wrapped > 0 ? "°E" : "°W");
    }

    public static String place(double latitude, double longitude) {
        return latitude(Math.rint(latitude * 100) / 100) + " " + longitude(Math.rint(longitude * 100) / 100);
    }

    public static String place(Geodetic site) {
        return place(site.latitudeDegrees(), site.longitudeDegrees());
    }

    /** Hours and minutes of the day, to the nearest minute. */
    public static String clock(double seconds) {
        int minutes = Math.floorMod(Math.round(seconds / 60), 1440);
        return twoDigits(minutes / 60) + ":" + twoDigits(minutes % 60);
    }

    public static String instant(double utc) {
        return GpsTime.day(utc + 30) + " " + clock(utc) + " UT";
    }

    public static String day(LocalDate day) {
        return day + " (day " + dayOfYear(day) + ")";
    }

    public static String month(Month month) {
        return month.name().charAt(0) + month.name().substring(1).toLowerCase(Locale.ROOT);
    }

    public static String date(LocalDate day) {
        return day.getDayOfMonth() + " " + month(day.getMonth()) + " " + day.getYear();
    }

    /** As "8 May – 6 June 2024", with no part given twice. */
    public static String dates(LocalDate from, LocalDate to) {
        if (from.getYear() != to.getYear()) {
            return date(from) + " – " + date(to);
        }
        if (from.getMonth() != to.getMonth()) {
            return from.getDayOfMonth() + " " + month(from.getMonth()) + " – " + date(to);
        }
        return (from.equals(to) ? "" : from.getDayOfMonth() + "–") + date(to);
    }

    public static String dayOfYear(LocalDate day) {
        return Integer.toString(1000 + day.getDayOfYear()).substring(1);
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
