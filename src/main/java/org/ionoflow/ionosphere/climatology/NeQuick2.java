package org.ionoflow.ionosphere.climatology;

import java.time.LocalDate;
import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.data.DataContext;
import org.orekit.models.earth.ionosphere.nequick.NeQuickItu;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/** VTEC of NeQuick 2 (ITU-R P.531), as Orekit implements it: a monthly median for a level of solar flux. */
public final class NeQuick2 {
    /** Metres: the height of the GPS satellites, up to which measured TEC reaches. */
    private static final double TOP = 20_200e3;

    /** The model only reads a date's calendar. TAI needs no table of leap seconds, so UTC readings are passed in it. */
    private final TimeScale calendar = DataContext.getDefault().getTimeScales().getTAI();

    private final NeQuickItu model;

    /** Takes F10.7 in solar flux units. */
    public NeQuick2(double flux) {
        model = new NeQuickItu(flux, calendar);
    }

    /** In TECU, above a point on the ground. */
    public double verticalTec(double utc, Geodetic site) {
        LocalDate day = GpsTime.day(utc);
        AbsoluteDate date = new AbsoluteDate(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), calendar)
                .shiftedBy(utc - GpsTime.startOf(day));
        return model.stec(
                date,
                new GeodeticPoint(site.latitude(), site.longitude(), 0),
                new GeodeticPoint(site.latitude(), site.longitude(), TOP));
    }
}
