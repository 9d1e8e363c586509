package org.ionoflow.format.rtcm;

import static org.ionoflow.format.raw.OrbitField.AF0;
import static org.ionoflow.format.raw.OrbitField.AF1;
import static org.ionoflow.format.raw.OrbitField.AF2;
import static org.ionoflow.format.raw.OrbitField.AX;
import static org.ionoflow.format.raw.OrbitField.AY;
import static org.ionoflow.format.raw.OrbitField.AZ;
import static org.ionoflow.format.raw.OrbitField.CHANNEL;
import static org.ionoflow.format.raw.OrbitField.CIC;
import static org.ionoflow.format.raw.OrbitField.CIS;
import static org.ionoflow.format.raw.OrbitField.CRC;
import static org.ionoflow.format.raw.OrbitField.CRS;
import static org.ionoflow.format.raw.OrbitField.CUC;
import static org.ionoflow.format.raw.OrbitField.CUS;
import static org.ionoflow.format.raw.OrbitField.DELTA_N;
import static org.ionoflow.format.raw.OrbitField.ECCENTRICITY;
import static org.ionoflow.format.raw.OrbitField.HEALTH;
import static org.ionoflow.format.raw.OrbitField.I0;
import static org.ionoflow.format.raw.OrbitField.IDOT;
import static org.ionoflow.format.raw.OrbitField.IOD;
import static org.ionoflow.format.raw.OrbitField.M0;
import static org.ionoflow.format.raw.OrbitField.OMEGA;
import static org.ionoflow.format.raw.OrbitField.OMEGA0;
import static org.ionoflow.format.raw.OrbitField.OMEGA_DOT;
import static org.ionoflow.format.raw.OrbitField.PRN;
import static org.ionoflow.format.raw.OrbitField.SQRT_A;
import static org.ionoflow.format.raw.OrbitField.TGD1;
import static org.ionoflow.format.raw.OrbitField.TGD2;
import static org.ionoflow.format.raw.OrbitField.TOC;
import static org.ionoflow.format.raw.OrbitField.TOE;
import static org.ionoflow.format.raw.OrbitField.VX;
import static org.ionoflow.format.raw.OrbitField.VY;
import static org.ionoflow.format.raw.OrbitField.VZ;
import static org.ionoflow.format.raw.OrbitField.WEEK;
import static org.ionoflow.format.raw.OrbitField.X;
import static org.ionoflow.format.raw.OrbitField.Y;
import static org.ionoflow.format.raw.OrbitField.Z;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ionoflow.format.raw.BitReader;
import org.ionoflow.format.raw.BroadcastRecord;
import org.ionoflow.format.raw.OrbitField;
import org.ionoflow.format.raw.OrbitLayout;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;
import org.jspecify.annotations.Nullable;

/** An RTCM message with an ephemeris, and its fields after the message number. */
record EphemerisMessage(int type, GnssSystem system, OrbitLayout layout) {
    /** Of Galileo's two, the first has both group delays. */
    static final List<EphemerisMessage> ALL = List.of(
            new EphemerisMessage(1019, GnssSystem.GPS, gps()),
            new EphemerisMessage(1020, GnssSystem.GLONASS, glonass()),
            new EphemerisMessage(1041, GnssSystem.NAVIC, navic()),
            new EphemerisMessage(1042, GnssSystem.BEIDOU, beidou()),
            new EphemerisMessage(1044, GnssSystem.QZSS, qzss()),
            new EphemerisMessage(
                    1046,
                    GnssSystem.GALILEO,
                    galileo().signed(TGD2, 10, -32).count(HEALTH, 6, 1).skip(2)),
            new EphemerisMessage(
                    1045, GnssSystem.GALILEO, galileo().count(HEALTH, 3, 1).skip(7)));

    static @Nullable EphemerisMessage of(int type) {
        return ALL.stream().filter(message -> message.type == type).findFirst().orElse(null);
    }

    BroadcastRecord read(BitReader bits) {
        Map<OrbitField, Double> values = new EnumMap<>(OrbitField.class);
        layout.read(bits, values);
        int number = values.getOrDefault(PRN, 0.0).intValue();
        if (number == 0) {
            throw new BitReader.MalformedException();
        }
        return new BroadcastRecord(new Satellite(system, number), values);
    }

    private static OrbitLayout gps() {
        OrbitLayout layout = new OrbitLayout()
                .count(PRN, 6, 1)
                .count(WEEK, 10, 1)
                .skip(6)
                .semicircles(IDOT, 14, -43)
                .count(IOD, 8, 1);
        return orbit(gpsClock(layout).skip(2).count(IOD, 8, 1), 16, 16, 16)
                .signed(TGD1, 8, -31)
                .count(HEALTH, 6, 1)
                .skip(2);
    }

    private static OrbitLayout qzss() {
        return orbit(gpsClock(new OrbitLayout().count(PRN, 4, 1)).count(IOD, 8, 1), 16, 16, 16)
                .semicircles(IDOT, 14, -43)
                .skip(2)
                .count(WEEK, 10, 1)
                .skip(4)
                .count(HEALTH, 6, 1)
                .signed(TGD1, 8, -31)
                .skip(11);
    }

    private static OrbitLayout gpsClock(OrbitLayout layout) {
        return layout.count(TOC, 16, 16)
                .signed(AF2, 8, -55)
                .signed(AF1, 16, -43)
                .signed(AF0, 22, -31);
    }

    private static OrbitLayout galileo() {
        OrbitLayout layout = new OrbitLayout()
                .count(PRN, 6, 1)
                .count(WEEK, 12, 1)
                .count(IOD, 10, 1)
                .skip(8)
                .semicircles(IDOT, 14, -43)
                .count(TOC, 14, 60)
                .signed(AF2, 6, -59)
                .signed(AF1, 21, -46)
                .signed(AF0, 31, -34);
        return orbit(layout, 16, 14, 60).signed(TGD1, 10, -32);
    }

    private static OrbitLayout beidou() {
        OrbitLayout layout = new OrbitLayout()
                .count(PRN, 6, 1)
                .count(WEEK, 13, 1)
                .skip(4)
                .semicircles(IDOT, 14, -43)
                .count(IOD, 5, 1)
                .count(TOC, 17, 8)
                .signed(AF2, 11, -66)
                .signed(AF1, 22, -50)
                .signed(AF0, 24, -33)
                .skip(5);
        return orbit(layout, 18, 17, 8)
                .signedCount(TGD1, 10, 1e-10)
                .signedCount(TGD2, 10, 1e-10)
                .count(HEALTH, 1, 1);
    }

    /** The run of fields that four systems share. BeiDou's harmonic terms are two bits wider, and finer. */
    private static OrbitLayout orbit(OrbitLayout layout, int harmonicBits, int toeBits, int toeUnit) {
        int radius = harmonicBits == 16 ? -5 : -6;
        int angle = harmonicBits == 16 ? -29 : -31;
        return layout.signed(CRS, harmonicBits, radius)
                .semicircles(DELTA_N, 16, -43)
                .semicircles(M0, 32, -31)
                .signed(CUC, harmonicBits, angle)
                .unsigned(ECCENTRICITY, 32, -33)
                .signed(CUS, harmonicBits, angle)
                .unsigned(SQRT_A, 32, -19)
                .count(TOE, toeBits, toeUnit)
                .signed(CIC, harmonicBits, angle)
                .semicircles(OMEGA0, 32, -31)
                .signed(CIS, harmonicBits, angle)
                .semicircles(I0, 32, -31)
                .signed(CRC, harmonicBits, radius)
                .semicircles(OMEGA, 32, -31)
                .semicircles(OMEGA_DOT, 24, -43);
    }

    private static OrbitLayout navic() {
        return new OrbitLayout()
                .count(PRN, 6, 1)
                .count(WEEK, 10, 1)
                .signed(AF0, 22, -31)
                .signed(AF1, 16, -43)
                .signed(AF2, 8, -55)
                .skip(4)
                .count(TOC, 16, 16)
                .signed(TGD1, 8, -31)
                .semicircles(DELTA_N, 22, -41)
                .count(IOD, 8, 1)
                .skip(10)
                .count(HEALTH, 2, 1)
                .signed(CUC, 15, -28)
                .signed(CUS, 15, -28)
                .signed(CIC, 15, -28)
                .signed(CIS, 15, -28)
                .signed(CRC, 15, -4)
                .signed(CRS, 15, -4)
                .semicircles(IDOT, 14, -43)
                .semicircles(M0, 32, -31)
                .count(TOE, 16, 16)
                .unsigned(ECCENTRICITY, 32, -33)
                .unsigned(SQRT_A, 32, -19)
                .semicircles(OMEGA0, 32, -31)
                .semicircles(OMEGA, 32, -31)
                .semicircles(OMEGA_DOT, 22, -41)
                .semicircles(I0, 32, -31)
                .skip(4);
    }

    /** The clock's bias is sent with the opposite sign. */
    private static OrbitLayout glonass() {
        OrbitLayout layout = new OrbitLayout()
                .count(PRN, 6, 1)
                .count(CHANNEL, 5, 1)
                .skip(16)
                .count(HEALTH, 1, 1)
                .skip(1)
                .count(TOE, 7, 900);
        layout.axis(X, VX, AX, false).axis(Y, VY, AY, false).axis(Z, VZ, AZ, false);
        return layout.skip(1)
                .magnitude(AF1, 11, 1, -40)
                .skip(3)
                .magnitude(AF0, 22, -1, -30)
                .magnitude(TGD1, 5, 1, -30)
                .skip(102);
    }
}
