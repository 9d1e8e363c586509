package org.ionoflow.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ionoflow.Workbench;
import org.ionoflow.format.content.Contents;
import org.ionoflow.format.content.Kind;
import org.ionoflow.format.pack.Unpacker;
import org.ionoflow.format.rinex.ObservationFile;
import org.ionoflow.format.rinex.RinexForm;
import org.ionoflow.simulate.FileSpan;
import org.ionoflow.simulate.Scenario;
import org.ionoflow.store.Folders;

/** The CPU time of one more GPS station-day's PPP, beside RTKLIB's on the same files. */
final class PppBenchmark {
    private static final int FEW = 5;
    private static final int MANY = 25;

    /** Static and float, with the same mask and models as ours. */
    private static final String RTKLIB_OPTIONS = """
            pos1-posmode=ppp-static
            pos1-frequency=l1+2
            pos1-elmask=7
            pos1-tidecorr=on
            pos1-ionoopt=dual-freq
            pos1-tropopt=est-ztdgrad
            pos1-sateph=precise
            pos1-posopt1=on
            pos1-posopt2=on
            pos1-posopt3=on
            pos1-posopt4=on
            pos1-navsys=1
            pos2-armode=off
            out-solformat=xyz
            ant1-anttype=*
            file-satantfile=%1$s
            file-rcvantfile=%1$s
            """;

    private final String launcher;
    private final Path work;

    PppBenchmark(String launcher, Path work) {
        this.launcher = launcher;
        this.work = work;
    }

    /** Takes observations and then their products, with a navigation file for RTKLIB; or nothing, and simulates a day. */
    void run(List<Path> given) throws Exception {
        if (given.isEmpty()) {
            Workbench.simulate(
                    Scenario.malaysia(Workbench.DAY).withFirstStations(1).withPrecise(true), work, FileSpan.DAILY);
        }
        List<Path> files = given.isEmpty()
                ? Folders.files(work.resolve("inputs")).stream()
                        .sorted(Comparator.comparing(file -> !file.toString().contains("KTPK")))
                        .toList()
                : given;
        List<Path> support = files.subList(1, files.size());
        double peer = rtklib(files).cpu();
        List<Path> copies = new ArrayList<>();
        for (int i = 0; i < MANY; i++) {
            copies.add(Files.copy(files.get(0), work.resolve(String.format(Locale.ROOT, "s%03d0010.00o", i))));
        }
        double with = marginal(copies, support);
        if (Folders.files(work.resolve("out")).stream()
                .noneMatch(file -> file.toString().endsWith("_POS.csv"))) {
            throw new IOException("these files give no PPP");
        }
        double without = marginal(
                copies,
                support.stream()
                        .filter(file -> !file.toString().contains(".atx"))
                        .toList());
        System.out.printf(
                Locale.ROOT,
                "%s%s%nCPU s: rnx2rtkp %.2f; one more GPS station-day %.3f with PPP, %.3f without%nIts PPP, over rnx2rtkp: %.2f%n",
                files.get(0).getFileName(),
                given.isEmpty() ? " (simulated)" : "",
                peer,
                with,
                without,
                (with - without) / peer);
    }

    private double marginal(List<Path> copies, List<Path> support) throws Exception {
        Cost few = Cost.medianOf(() -> tables(copies.subList(0, FEW), support));
        return (Cost.medianOf(() -> tables(copies, support)).cpu() - few.cpu()) / (MANY - FEW);
    }

    private Cost tables(List<Path> observations, List<Path> support) throws IOException, InterruptedException {
        Folders.delete(work.resolve("out"));
        return Cost.of(
                "",
                launcher,
                "process",
                observations,
                support,
                "--out",
                work.resolve("out"),
                "--set",
                "tec.systems=G",
                "--set",
                "map.enabled=false",
                "--set",
                "report.enabled=false");
    }

    /** RTKLIB gets the files unpacked and under the endings that it knows, and the observations with code and phase alone. */
    private Cost rtklib(List<Path> files) throws Exception {
        ObservationFile observed = Stages.read(files.get(0));
        List<Path> plain = new ArrayList<>(List.of(work.resolve("peer.obs")));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(plain.get(0)))) {
            RinexForm.RINEX_3.write(observed.header(), observed.observations(), out);
        }
        Map<Kind, String> endings =
                Map.of(Kind.NAVIGATION, "nav", Kind.ORBITS, "sp3", Kind.CLOCKS, "clk", Kind.ANTENNAS, "atx");
        for (Path file : files.subList(1, files.size())) {
            String ending = endings.get(Contents.peek(file, "").get(0).kind());
            if (ending != null) {
                try (OutputStream out = Files.newOutputStream(work.resolve("peer." + ending))) {
                    Unpacker.walk(file, "", leaf -> leaf.bytes().transferTo(out) < 0);
                }
                plain.add(work.resolve("peer." + ending));
            }
        }
        plain.remove(work.resolve("peer.atx"));
        // RTKLIB 2.4.3 reads only two digits of an SP3 file's count of satellites. GPS's are among the first 99.
        Path orbits = work.resolve("peer.sp3");
        Files.writeString(orbits, Files.readString(orbits).replaceFirst("(?m)^\\+  \\d{3}", "+   99"));
        Path options = Files.writeString(work.resolve("peer.conf"), RTKLIB_OPTIONS.formatted(work.resolve("peer.atx")));
        Cost cost = Cost.medianOf(() -> Cost.of("", "rnx2rtkp", "-k", options, "-o", work.resolve("peer.pos"), plain));
        List<String> solutions = Files.readAllLines(work.resolve("peer.pos"));
        System.out.printf(
                "RTKLIB solved %d epochs. Its last solution: %s%n",
                solutions.stream().filter(line -> !line.startsWith("%")).count(), solutions.get(solutions.size() - 1));
        return cost;
    }
}
