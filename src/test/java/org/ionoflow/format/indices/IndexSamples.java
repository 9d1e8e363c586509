package org.ionoflow.format.indices;

import java.time.LocalDate;
import java.util.Locale;
import java.util.function.IntUnaryOperator;

/** Made-up files of indices. */
public final class IndexSamples {
    public static final String GFZ_HEADING = "# Made up for a test\n#YYY MM DD  days  days_m  Bsr dB    Kp1    Kp2\n";

    private IndexSamples() {}

    /** A GFZ row with one Kp for the whole day, and an ap of 7. */
    public static String gfz(LocalDate day, double kp, double flux, int definitive) {
        return day.toString().replace('-', ' ') + " 32142 32142.5 2542 22"
                + String.format(Locale.ROOT, " %6.3f", kp).repeat(8) + "    7".repeat(8)
                + String.format(Locale.ROOT, "     7   6 %8.1f     69.4 %d\n", flux, definitive);
    }

    /** A Kyoto WDC record. */
    public static String wdc(LocalDate day, int version, int base, IntUnaryOperator byHour) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "DST%02d%02d*%02dRRX%d%d%4d",
                day.getYear() % 100,
                day.getMonthValue(),
                day.getDayOfMonth(),
                version,
                day.getYear() / 100,
                base));
        for (int hour = 0; hour < 24; hour++) {
            text.append(String.format(Locale.ROOT, "%4d", byHour.applyAsInt(hour)));
        }
        return text + "   0\n";
    }
}
