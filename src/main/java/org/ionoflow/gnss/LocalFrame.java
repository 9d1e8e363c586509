package org.ionoflow.gnss;

/** The unit vectors toward east, north and up at a place. */
public record LocalFrame(Ecef east, Ecef north, Ecef up) {

    public static LocalFrame at(Geodetic site) {
        Ecef up = Ecef.toward(site.latitude(), site.longitude());
        Ecef east = new Ecef(-Math.sin(site.longitude()), Math.cos(site.longitude()), 0);
        return new LocalFrame(east, up.cross(east), up);
    }

    public Ecef toEcef(double eastward, double northward, double upward) {
        return east.times(eastward).plus(north.times(northward)).plus(up.times(upward));
    }
}
