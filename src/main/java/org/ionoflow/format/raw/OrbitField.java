package org.ionoflow.format.raw;

/** The fields of a broadcast ephemeris, named as in the interface documents. Values are in metres, seconds and radians. */
public enum OrbitField {
    PRN,
    WEEK,
    TOE,
    TOC,
    AF0,
    AF1,
    AF2,
    SQRT_A,
    ECCENTRICITY,
    I0,
    OMEGA0,
    OMEGA,
    M0,
    DELTA_N,
    OMEGA_DOT,
    IDOT,
    CUC,
    CUS,
    CRC,
    CRS,
    CIC,
    CIS,
    TGD1,
    TGD2,
    HEALTH,
    /** The issue of data. */
    IOD,
    /** GLONASS's frequency channel plus 7. */
    CHANNEL,
    X,
    Y,
    Z,
    VX,
    VY,
    VZ,
    AX,
    AY,
    AZ
}
