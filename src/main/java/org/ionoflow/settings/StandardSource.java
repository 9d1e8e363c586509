package org.ionoflow.settings;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The public archives' files that serve any station's observations. Each is an ordinary source, whose settings have
 * these defaults. Long names come before the short ones of earlier years, and final products before rapid ones.
 *
 * <p>The addresses are from other downloaders' source. None was reached in a test.
 */
public enum StandardSource {
    NAVIGATION(
            "broadcast orbits",
            "0 5 * * * ?",
            3,
            "https://igs.bkg.bund.de/root_ftp/IGS/BRDC/{yyyy}/{ddd}/BRDC00WRD_R_{yyyy}{ddd}0000_01D_MN.rnx.gz",
            "https://igs.bkg.bund.de/root_ftp/IGS/BRDC/{yyyy}/{ddd}/BRDC00IGS_R_{yyyy}{ddd}0000_01D_MN.rnx.gz",
            "https://noaa-cors-pds.s3.amazonaws.com/rinex/{yyyy}/{ddd}/brdc{ddd}0.{yy}n.gz"),
    BIASES(
            "code biases",
            "0 10 6 * * ?",
            14,
            "https://igs.bkg.bund.de/root_ftp/IGS/products/{wwww}/CAS0OPSRAP_{yyyy}{ddd}0000_01D_01D_DCB.BIA.gz",
            "ftp://igs.ign.fr/pub/igs/products/mgex/dcb/{yyyy}/CAS0MGXRAP_{yyyy}{ddd}0000_01D_01D_DCB.BSX.gz",
            // CODE's global map has the P1-P2 biases that go with these.
            "https://download.aiub.unibe.ch/CODE/{yyyy}/P1C1{yy}{mm}.DCB.Z"),
    MAPS(
            "the global map",
            "0 20 6 * * ?",
            14,
            "https://download.aiub.unibe.ch/CODE/{yyyy}/COD0OPSFIN_{yyyy}{ddd}0000_01D_01H_GIM.INX.gz",
            "https://download.aiub.unibe.ch/CODE/{yyyy}/CODG{ddd}0.{yy}I.Z",
            "https://download.aiub.unibe.ch/CODE/COD0OPSRAP_{yyyy}{ddd}0000_01D_01H_GIM.INX.gz"),
    KP(
            "Kp, ap and F10.7",
            "0 5 0/3 * * ?",
            3,
            "https://ftp.gfz.de/pub/home/obs/Kp_ap_Ap_SN_F107/Kp_ap_Ap_SN_F107_{yyyy}.txt",
            "ftp://ftp.gfz-potsdam.de/pub/home/obs/Kp_ap_Ap_SN_F107/Kp_ap_Ap_SN_F107_{yyyy}.txt",
            "https://kp.gfz.de/app/files/Kp_ap_Ap_SN_F107_nowcast.txt"),
    // Weekly, since each issue of the year's file is archived whole.
    OMNI("Dst", "0 30 6 ? * MON", 45, "https://spdf.gsfc.nasa.gov/pub/data/omni/low_res_omni/omni2_{yyyy}.dat"),
    PRECISE_ORBITS("precise orbits", "0 40 6 * * ?", 7, wuhan("orbit", "05M_ORB.SP3"), wuhan("orbit", "01M_ORB.SP3")),
    PRECISE_CLOCKS("precise clocks", "0 40 6 * * ?", 7, wuhan("clock", "30S_CLK.CLK")),
    PHASE_BIASES("phase biases", "0 40 6 * * ?", 7, wuhan("bias", "01D_OSB.BIA"), wuhan("bias", "01D_ABS.BIA")),
    ROTATION("Earth rotation", "0 40 6 * * ?", 7, wuhan("orbit", "01D_ERP.ERP")),
    IGS20("antenna models", "0 50 6 1 * ?", 0, "https://files.igs.org/pub/station/general/igs20.atx"),
    IGS14("antenna models", "0 50 6 1 * ?", 0, "https://files.igs.org/pub/station/general/igs14.atx");

    /** The IGS changed its frame at the start of GPS week 2238. */
    private static final LocalDate FIRST_DAY_OF_IGS20 = LocalDate.of(2022, 11, 27);

    private final String content;
    private final String schedule;
    private final int lookbackDays;
    private final String url;

    StandardSource(String content, String schedule, int lookbackDays, String... mirrors) {
        this.content = content;
        this.schedule = schedule;
        this.lookbackDays = lookbackDays;
        this.url = String.join(" | ", mirrors);
    }

    /** One centre's, since orbits, clocks and phase biases of two solutions do not fit together. */
    private static String wuhan(String folder, String ending) {
        return "ftp://igs.gnsswhu.cn/pub/whu/phasebias/{yyyy}/" + folder + "/WUM0MGXRAP_{yyyy}{ddd}0000_01D_" + ending
                + ".gz";
    }

    /** Its NAME in the settings, as {@code standard-navigation}. */
    public String sourceName() {
        return "standard-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What it gives, in words. */
    public String content() {
        return content;
    }

    /** The default of its setting {@code url}. */
    public String url() {
        return url;
    }

    public boolean serves(LocalDate day) {
        return day.isBefore(FIRST_DAY_OF_IGS20) ? this != IGS20 : this != IGS14;
    }

    /** Those that the settings call for: the precise products only where PPP is asked for. */
    public static List<StandardSource> wanted(Settings settings) {
        boolean ppp = TecSettings.ppp(settings) == PppMode.ON;
        return Arrays.stream(values())
                .filter(source -> ppp || source.compareTo(PRECISE_ORBITS) < 0)
                .toList();
    }

    /** As assignments. An archive publishes whole files, so they need not be watched. */
    List<String> defaults() {
        String prefix = "source." + sourceName() + ".";
        return List.of(
                prefix + "url=" + url,
                prefix + "schedule=" + schedule,
                prefix + "lookback-days=" + lookbackDays,
                prefix + "settle=0s");
    }
}
