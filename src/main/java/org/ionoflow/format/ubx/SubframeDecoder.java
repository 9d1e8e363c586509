package org.ionoflow.format.ubx;

import static org.ionoflow.format.raw.OrbitField.AF0;
import static org.ionoflow.format.raw.OrbitField.AF1;
import static org.ionoflow.format.raw.OrbitField.AF2;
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
import static org.ionoflow.format.raw.OrbitField.WEEK;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ionoflow.format.raw.BitReader;
import org.ionoflow.format.raw.BitWriter;
import org.ionoflow.format.raw.BroadcastRecord;
import org.ionoflow.format.raw.Crc24;
import org.ionoflow.format.raw.LogMessages;
import org.ionoflow.format.raw.OrbitField;
import org.ionoflow.format.raw.OrbitLayout;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;

/**
 * Joins the parts of a navigation message into an ephemeris: the subframes 1 to 3 of GPS and QZSS (LNAV), and Galileo's
 * words 1 to 5 (I/NAV). Parts belong together when their issue of data is the same.
 */
final class SubframeDecoder {
    private static final int LNAV_PREAMBLE = 0x8b;

    /** After the words of telemetry and handover, without parity. */
    static final List<OrbitLayout> LNAV = List.of(
            new OrbitLayout()
                    .count(WEEK, 10, 1)
                    .skip(6)
                    .count(HEALTH, 6, 1)
                    .skip(90)
                    .signed(TGD1, 8, -31)
                    .count(IOD, 8, 1)
                    .count(TOC, 16, 16)
                    .signed(AF2, 8, -55)
                    .signed(AF1, 16, -43)
                    .signed(AF0, 22, -31),
            new OrbitLayout()
                    .count(IOD, 8, 1)
                    .signed(CRS, 16, -5)
                    .semicircles(DELTA_N, 16, -43)
                    .semicircles(M0, 32, -31)
                    .signed(CUC, 16, -29)
                    .unsigned(ECCENTRICITY, 32, -33)
                    .signed(CUS, 16, -29)
                    .unsigned(SQRT_A, 32, -19)
                    .count(TOE, 16, 16),
            new OrbitLayout()
                    .signed(CIC, 16, -29)
                    .semicircles(OMEGA0, 32, -31)
                    .signed(CIS, 16, -29)
                    .semicircles(I0, 32, -31)
                    .signed(CRC, 16, -5)
                    .semicircles(OMEGA, 32, -31)
                    .semicircles(OMEGA_DOT, 24, -43)
                    .count(IOD, 8, 1)
                    .semicircles(IDOT, 14, -43));

    /** After the word type. */
    static final List<OrbitLayout> INAV = List.of(
            issued().count(TOE, 14, 60)
                    .semicircles(M0, 32, -31)
                    .unsigned(ECCENTRICITY, 32, -33)
                    .unsigned(SQRT_A, 32, -19),
            issued().semicircles(OMEGA0, 32, -31)
                    .semicircles(I0, 32, -31)
                    .semicircles(OMEGA, 32, -31)
                    .semicircles(IDOT, 14, -43),
            issued().semicircles(OMEGA_DOT, 24, -43)
                    .semicircles(DELTA_N, 16, -43)
                    .signed(CUC, 16, -29)
                    .signed(CUS, 16, -29)
                    .signed(CRC, 16, -5)
                    .signed(CRS, 16, -5),
            issued().count(PRN, 6, 1)
                    .signed(CIC, 16, -29)
                    .signed(CIS, 16, -29)
                    .count(TOC, 14, 60)
                    .signed(AF0, 31, -34)
                    .signed(AF1, 21, -46)
                    .signed(AF2, 6, -59),
            new OrbitLayout()
                    .skip(41)
                    .signed(TGD1, 10, -32)
                    .signed(TGD2, 10, -32)
                    .count(HEALTH, 6, 1)
                    .count(WEEK, 12, 1));

    private final LogMessages log;
    private final Map<Satellite, Map<Integer, Map<OrbitField, Double>>> parts = new HashMap<>();

    SubframeDecoder(LogMessages log) {
        this.log = log;
    }

    private static OrbitLayout issued() {
        return new OrbitLayout().count(IOD, 10, 1);
    }

    void decode(Satellite satellite, int signalId, int[] words) {
        GnssSystem system = satellite.system();
        if ((system == GnssSystem.GPS || system == GnssSystem.QZSS) && signalId == 0 && words.length == 10) {
            lnav(satellite, words);
        } else if (system == GnssSystem.GALILEO && (signalId <= 1 || signalId == 5) && words.length >= 8) {
            inav(satellite, words);
        }
    }

    /** Each word has 24 bits of data and then 6 of parity, which the receiver has checked. CNAV begins two bits higher. */
    private void lnav(Satellite satellite, int[] words) {
        int subframe = words[1] >> 8 & 7;
        if ((words[0] >> 22 & 0xff) == LNAV_PREAMBLE
                && words[0] >>> 24 != LNAV_PREAMBLE
                && subframe >= 1
                && subframe <= LNAV.size()) {
            BitWriter data = new BitWriter();
            for (int i = 2; i < words.length; i++) {
                data.put(24, words[i] >> 6);
            }
            take(satellite, LNAV, subframe - 1, reader(data));
        }
    }

    /** Four words hold the even half of a page and four the odd. Each begins with its parity and an alert flag. */
    private void inav(Satellite satellite, int[] words) {
        if (words[0] >>> 30 != 0 || words[4] >>> 30 != 2) {
            return;
        }
        BitWriter page = new BitWriter()
                .put(4, 0)
                .put(32, words[0])
                .put(32, words[1])
                .put(32, words[2])
                .put(18, words[3] >>> 14);
        byte[] checked = page.put(32, words[4])
                .put(32, words[5])
                .put(32, words[6])
                .put(10, words[7] >>> 22)
                .toBytes();
        if (Crc24.of(checked, 0, checked.length) != 0) {
            log.omit("RXM-SFRBX", "Galileo pages with a wrong checksum");
            return;
        }
        BitReader data = reader(new BitWriter()
                .put(30, words[0])
                .put(32, words[1])
                .put(32, words[2])
                .put(18, words[3] >>> 14)
                .put(16, words[4] >>> 14));
        int type = data.number(6);
        if (type >= 1 && type <= INAV.size()) {
            take(satellite, INAV, type - 1, data);
        }
    }

    private static BitReader reader(BitWriter data) {
        byte[] bytes = data.toBytes();
        return new BitReader(bytes, 0, bytes.length);
    }

    private void take(Satellite satellite, List<OrbitLayout> layouts, int index, BitReader bits) {
        Map<OrbitField, Double> part = new EnumMap<>(OrbitField.class);
        layouts.get(index).read(bits, part);
        Map<Integer, Map<OrbitField, Double>> known = parts.computeIfAbsent(satellite, absent -> new HashMap<>());
        known.put(index, part);
        if (known.size() == layouts.size()
                && known.values().stream()
                                .map(each -> each.get(IOD))
                                .filter(Objects::nonNull)
                                .distinct()
                                .count()
                        == 1) {
            Map<OrbitField, Double> values = new EnumMap<>(OrbitField.class);
            known.values().forEach(values::putAll);
            known.clear();
            log.ephemeris(new BroadcastRecord(satellite, values));
        }
    }
}
