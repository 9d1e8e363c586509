package org.ionoflow.ionosphere.score;

import org.ionoflow.gnss.Geodetic;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.ionosphere.grid.TecMap;
import org.ionoflow.tec.MappingFunction;
import org.ionoflow.tec.PiercePoint;

/** Something that predicts the slant TEC of a ray. */
public interface SlantModel {
    /** TECU at a GPS time, with angles in radians; NaN where the model has no value. */
    double slantTec(double time, Geodetic site, double azimuth, double elevation);

    /** A map as a client applies it: one pierce point on its shell, times a slant factor. */
    static SlantModel of(TecMap map, MappingFunction mapping) {
        return (time, site, azimuth, elevation) -> {
            PiercePoint point = PiercePoint.of(site, azimuth, elevation, map.shellHeight());
            return mapping.slantFactor(elevation, map.shellHeight())
                    * map.clientTecAt(
                            GpsTime.toUtc(time), Math.toDegrees(point.latitude()), Math.toDegrees(point.longitude()));
        };
    }
}
