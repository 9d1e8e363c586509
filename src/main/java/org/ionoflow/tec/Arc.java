package org.ionoflow.tec;

import org.ionoflow.gnss.Satellite;

/**
 * A run of rays from one satellite on one signal pair, with continuous phase. TEC is in TECU, biases still in.
 *
 * @param channel the GLONASS frequency channel, else 0
 * @param time GPS seconds
 * @param flags bits of {@link RayFlag}
 * @param sigma of the level
 */
public record Arc(
        Satellite satellite,
        SignalPair signals,
        int channel,
        ArcStart cause,
        double[] time,
        SkyPath sky,
        float[] code,
        float[] levelled,
        float[] rot,
        float[] roti,
        byte[] flags,
        double sigma,
        LevelSource levelSource) {

    /** An arc that is levelled by its code. */
    public Arc(
            Satellite satellite,
            SignalPair signals,
            int channel,
            ArcStart cause,
            double[] time,
            SkyPath sky,
            float[] code,
            float[] levelled,
            float[] rot,
            float[] roti,
            byte[] flags,
            double sigma) {
        this(satellite, signals, channel, cause, time, sky, code, levelled, rot, roti, flags, sigma, LevelSource.CODE);
    }

    public Arc withLevel(float[] tec, double levelSigma, LevelSource source) {
        return new Arc(satellite, signals, channel, cause, time, sky, code, tec, rot, roti, flags, levelSigma, source);
    }

    public int size() {
        return time.length;
    }

    public double start() {
        return time[0];
    }

    public double end() {
        return time[time.length - 1];
    }

    public double tecuPerNanosecond() {
        return signals.tecuPerNanosecond(satellite.system(), channel);
    }
}
