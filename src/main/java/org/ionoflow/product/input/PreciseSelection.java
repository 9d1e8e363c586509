package org.ionoflow.product.input;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ionoflow.format.antex.AntexFile;
import org.ionoflow.format.bias.BiasFile;
import org.ionoflow.format.clock.ClockFile;
import org.ionoflow.format.content.Content;
import org.ionoflow.format.erp.ErpFile;
import org.ionoflow.format.sp3.Sp3File;
import org.ionoflow.gnss.BiasProduct;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.numeric.Median;
import org.ionoflow.orbit.PreciseOrbit;
import org.ionoflow.ppp.AntennaModels;
import org.ionoflow.ppp.ClockSeries;
import org.ionoflow.ppp.PreciseProducts;
import org.ionoflow.settings.PppMode;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a day's orbits, clocks and phase biases so that all are of one solution. Names cannot tell that: a centre has
 * several solutions, and files get renamed. But an SP3 file repeats some of its solution's clocks, so values decide.
 */
final class PreciseSelection {
    /** Seconds. SP3 rounds a clock to 0.001 ns, and two solutions differ by some 0.02 ns or more. */
    private static final double SAME_CLOCKS = 5e-12;

    /** Seconds at either end of the day that products may lack. */
    private static final double SHORTFALL = 1800;

    /** Seconds. Sparser clocks in an SP3 file leave too few epochs. */
    private static final double SPARSEST_CLOCKS = 900;

    /** Centres whose SP3 or bias files name them otherwise than their clock files do. */
    private static final Map<String, String> CENTRES =
            Map.of("AIU", "COD", "ESO", "ESA", "WUM", "WHU", "CNE", "GRG", "GBM", "GFZ", "NRC", "EMR");

    /** The centre, the project and the solution in a long name, as {@code COD0OPSFIN}. */
    private static final int SERIES_LENGTH = 10;

    private record Named<T>(String name, T file) {}

    private record Candidate(
            Named<Sp3File> orbits,
            @Nullable Named<ClockFile> clocks,
            @Nullable Named<BiasFile> biases) {
        double interval() {
            return clocks == null ? orbits.file.interval() : clocks.file.interval();
        }
    }

    private final double start;
    private final List<Named<Sp3File>> orbits = new ArrayList<>();
    private final List<Named<ClockFile>> clocks = new ArrayList<>();
    private final List<Named<BiasFile>> biases = new ArrayList<>();
    private final List<Named<AntexFile>> antennas = new ArrayList<>();
    private final List<Named<ErpFile>> rotations = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    PreciseSelection(LocalDate day) {
        start = GpsTime.startOf(day);
    }

    /** Of files that serve equally well, the first is taken. */
    void add(String name, Content content) {
        if (content instanceof Content.OfOrbits sp3
                && covers(sp3.file().from(), sp3.file().to())) {
            orbits.add(new Named<>(name, sp3.file()));
        } else if (content instanceof Content.OfClocks clock) {
            if (covers(clock.file().from(), clock.file().to())) {
                clocks.add(new Named<>(name, clock.file()));
            } else {
                warnings.add(name + ": not used, since its clocks do not cover the whole day.");
            }
        } else if (content instanceof Content.OfBiases bias
                && !bias.file().phaseBiases().isEmpty()
                && covers(bias.file().from(), bias.file().to())) {
            biases.add(new Named<>(name, bias.file()));
        } else if (content instanceof Content.OfAntennas antex) {
            antennas.add(new Named<>(name, antex.file()));
        } else if (content instanceof Content.OfRotation erp) {
            rotations.add(new Named<>(name, erp.file()));
        }
    }

    private boolean covers(double from, double to) {
        return from <= start + SHORTFALL && to >= start + GpsTime.DAY - SHORTFALL;
    }

    PreciseInputs choose(PppMode mode) {
        Candidate best = mode == PppMode.OFF ? null : best();
        String frame = best == null ? "" : best.orbits.file.frame();
        antennas.sort(Comparator.comparing(antex -> !antex.file.fits(frame)));
        AntennaModels models = new AntennaModels(antennas.stream()
                .map(antex -> new AntennaModels.Source(antex.name, antex.file.antennas()))
                .toList());
        boolean wanted = mode == PppMode.ON || !clocks.isEmpty();
        if (best != null && !models.hasSatellites() && wanted) {
            warnings.add("there is no PPP without the satellites' antenna models. Add the ANTEX file of the frame "
                    + frame + ", such as igs20.atx for IGS20.");
        } else if (best == null && mode == PppMode.ON) {
            warnings.add(
                    "there is no PPP without precise orbits and clocks of the whole day. Add an SP3 file and the same centre's clock file, or use 'process --fetch'.");
        }
        PreciseProducts products = best != null && models.hasSatellites() ? products(best) : null;
        return new PreciseInputs(antennas.isEmpty() ? null : models, products, List.copyOf(warnings));
    }

    private @Nullable Candidate best() {
        List<Candidate> candidates = new ArrayList<>();
        for (Named<ClockFile> clock : clocks) {
            List<Named<Sp3File>> own = orbits.stream()
                    .filter(sp3 -> belongTogether(sp3.file, clock.file))
                    .toList();
            own.forEach(sp3 -> candidates.add(new Candidate(
                    sp3,
                    clock,
                    biasesOf(clock.file.centre().isEmpty() ? sp3.file.agency() : clock.file.centre(), sp3.name))));
            if (own.isEmpty()) {
                warnings.add(
                        clock.name
                                + ": not used, since no SP3 file of the day is of the same solution. Add the orbits that were published with it.");
            }
        }
        for (Named<Sp3File> sp3 : orbits) {
            if (hasClocks(sp3.file) && sp3.file.interval() <= SPARSEST_CLOCKS) {
                candidates.add(new Candidate(sp3, null, biasesOf(sp3.file.agency(), sp3.name)));
            }
        }
        return candidates.stream()
                .min(Comparator.comparing((Candidate each) -> each.biases == null)
                        .thenComparingDouble(Candidate::interval)
                        .thenComparing(each ->
                                !each.orbits.name.toUpperCase(Locale.ROOT).contains("FIN_"))
                        .thenComparingInt(each -> -each.orbits.file.orbits().size()))
                .orElse(null);
    }

    /** Those of the same centre, unless long names show them to be of another of its solutions. */
    private @Nullable Named<BiasFile> biasesOf(String centre, String orbitName) {
        String series = series(orbitName);
        return biases.stream()
                .filter(bias -> sameCentre(bias.file.agency(), centre))
                .filter(bias -> series.isEmpty()
                        || series(bias.name).isEmpty()
                        || series(bias.name).equals(series))
                .findFirst()
                .orElse(null);
    }

    private static String series(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1).toUpperCase(Locale.ROOT);
        return name.matches("\\w{10}_\\d{11}_.*") ? name.substring(0, SERIES_LENGTH) : "";
    }

    private static boolean sameCentre(String one, String other) {
        return !one.isEmpty() && centre(one).equals(centre(other));
    }

    private static String centre(String name) {
        String code = name.substring(0, Math.min(3, name.length())).toUpperCase(Locale.ROOT);
        return CENTRES.getOrDefault(code, code);
    }

    private static boolean hasClocks(Sp3File sp3) {
        return sp3.orbits().stream().anyMatch(orbit -> !Double.isNaN(orbit.clocks()[orbit.clocks().length / 2]));
    }

    /** The two files may refer to different time scales, so each epoch's common difference is taken out. */
    private static boolean belongTogether(Sp3File sp3, ClockFile clock) {
        Map<Satellite, ClockSeries> series =
                clock.clocks().stream().collect(Collectors.toMap(ClockSeries::satellite, each -> each));
        Map<Double, List<Double>> byEpoch = new HashMap<>();
        for (PreciseOrbit orbit : sp3.orbits()) {
            ClockSeries own = series.get(orbit.satellite());
            for (int i = 0; own != null && i < orbit.times().length; i++) {
                int at = orbit.times()[i] % SPARSEST_CLOCKS == 0
                        ? Arrays.binarySearch(own.times(), orbit.times()[i])
                        : -1;
                if (at >= 0 && !Double.isNaN(orbit.clocks()[i])) {
                    byEpoch.computeIfAbsent(orbit.times()[i], absent -> new ArrayList<>())
                            .add(own.offsets()[at] - orbit.clocks()[i]);
                }
            }
        }
        double scatter = Median.upper(byEpoch.values().stream()
                .filter(each -> each.size() > 2)
                .mapToDouble(each -> {
                    double[] differences =
                            each.stream().mapToDouble(Double::doubleValue).toArray();
                    return Median.robustSigma(differences, differences.length, Median.of(differences));
                }));
        return Double.isNaN(scatter) ? sameCentre(sp3.agency(), clock.centre()) : scatter < SAME_CLOCKS;
    }

    private PreciseProducts products(Candidate chosen) {
        Sp3File sp3 = chosen.orbits.file;
        Named<ErpFile> rotation = rotations.isEmpty() ? null : rotations.get(0);
        Named<AntexFile> antex = antennas.stream()
                .filter(each -> each.file.antennas().stream().anyMatch(antenna -> antenna.satellite() != null))
                .findFirst()
                .orElseThrow();
        if (!antex.file.fits(sp3.frame())
                && antex.file.model().startsWith("IGS")
                && sp3.frame().startsWith("IG")) {
            warnings.add(antex.name + ": its model " + antex.file.model() + " is not that of the orbits' frame "
                    + sp3.frame() + ", so positions may be some centimetres off. Add the ANTEX file of that frame.");
        }
        return new PreciseProducts(
                Stream.of(chosen.orbits, chosen.clocks, chosen.biases, rotation, antex)
                        .filter(Objects::nonNull)
                        .map(Named::name)
                        .toList(),
                sp3.frame(),
                sp3.orbits(),
                chosen.clocks == null
                        ? sp3.orbits().stream().map(ClockSeries::of).toList()
                        : chosen.clocks.file.clocks(),
                chosen.biases == null ? PreciseProducts.Biases.NONE : biases(chosen.biases.file, sp3.frame()),
                rotation == null ? null : rotation.file.nearest(start + GpsTime.DAY / 2));
    }

    /** Where a file does not say, the frame does: the IGS's centres have applied antenna offsets since IGS20. */
    private static PreciseProducts.Biases biases(BiasFile file, String frame) {
        BiasProduct.AntennaModel model = file.product().antennaModel();
        boolean applied = model == BiasProduct.AntennaModel.UNSTATED
                ? frame.endsWith("20")
                : model == BiasProduct.AntennaModel.APPLIED;
        return new PreciseProducts.Biases(file.product().biases(), file.phaseBiases(), applied);
    }
}
