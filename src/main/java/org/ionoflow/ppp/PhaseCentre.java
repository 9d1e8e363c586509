package org.ionoflow.ppp;

import org.ionoflow.gnss.Ecef;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Signal;

/**
 * The calibration of an antenna on one carrier (ANTEX 1.4).
 *
 * @param band as RINEX numbers it
 * @param offset metres from the reference point: north, east and up for a receiver; x, y and z for a satellite
 * @param firstAngle radians from the antenna's axis, of each row's first value
 * @param step radians between a row's values
 * @param variations metres to add to a range. The first row serves every azimuth; any others run from 0 to 360 degrees
 */
public record PhaseCentre(
        GnssSystem system, int band, Ecef offset, double firstAngle, double step, float[][] variations) {

    double frequency() {
        return new Signal(band, 'X').frequency(system, 0);
    }

    /** Metres, at an angle from the axis. Beyond the table its last value holds. */
    double variation(double angle) {
        return along(variations[0], angle);
    }

    /** Metres; the azimuth is in radians from 0 to 2 pi, clockwise from north. */
    double variation(double angle, double azimuth) {
        int sectors = variations.length - 2;
        if (sectors < 1) {
            return variation(angle);
        }
        double place = azimuth / (2 * Math.PI) * sectors;
        int row = Math.max(0, Math.min(sectors - 1, (int) place));
        double before = along(variations[row + 1], angle);
        return before + (place - row) * (along(variations[row + 2], angle) - before);
    }

    private double along(float[] row, double angle) {
        double place = Math.max(0, Math.min(row.length - 1.0, (angle - firstAngle) / step));
        int before = (int) place;
        return row[before] + (place - before) * (row[Math.min(before + 1, row.length - 1)] - row[before]);
    }
}
