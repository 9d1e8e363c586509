package org.ionoflow.ionosphere.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.ionosphere.bias.DcbCheck;
import org.ionoflow.ionosphere.bias.DcbPrior;
import org.ionoflow.ionosphere.bias.DcbSelector;
import org.ionoflow.ionosphere.bias.FittedArc;
import org.ionoflow.orbit.Orbits;
import org.ionoflow.orbit.RangeCheck;
import org.ionoflow.ppp.PppInput;
import org.ionoflow.ppp.StationPpp;
import org.ionoflow.tec.Arc;
import org.ionoflow.tec.ArcBuilder;
import org.ionoflow.tec.Detrending;
import org.ionoflow.tec.Irregularities;
import org.ionoflow.tec.OmissionTally;
import org.ionoflow.tec.RayFlag;
import org.ionoflow.tec.RayTable;
import org.ionoflow.tec.SignalPair;
import org.ionoflow.tec.StationRays;
import org.ionoflow.tec.TecOptions;
import org.jspecify.annotations.Nullable;

/** From one station's observations to its calibrated TEC. One instance may serve many threads. */
public final class StationChain {
    /** Seconds. Even a whole day takes this much history, so that passes across midnight are levelled whole. */
    private static final double LONGEST_PASS = 8 * 3600;

    /** Seconds of data under which the rays are flagged. */
    private static final double SHORT_SPAN = 12 * 3600;

    /** Seconds without any arc, in which a receiver may have been swapped; and how many such outages are tested. */
    private static final double OUTAGE = 600;

    private static final int TESTED_OUTAGES = 3;

    private final TecOptions options;

    public StationChain(TecOptions options) {
        this.options = options;
    }

    /** From when observations are wanted, given a day's first and last epoch: its last hour gets the 24 before. */
    public static double historyStart(double firstEpoch, double lastEpoch) {
        return Math.min(firstEpoch - LONGEST_PASS, Math.max(firstEpoch, lastEpoch - 3600) - GpsTime.DAY);
    }

    public StationTec process(StationInput input) throws NoRaysException {
        return process(input, null);
    }

    /** With antenna models, and with PPP where it has precise products. */
    public StationTec process(StationInput input, @Nullable PppInput precise) throws NoRaysException {
        return new Run(input, precise).result();
    }

    /** The ends of the longest outages. */
    private static List<Double> outages(List<Arc> arcs) {
        record Outage(double end, double seconds) {}
        List<Arc> byStart = new ArrayList<>(arcs);
        byStart.sort(Comparator.comparingDouble(Arc::start));
        List<Outage> outages = new ArrayList<>();
        double reached = Double.NaN;
        for (Arc arc : byStart) {
            if (arc.start() - reached > OUTAGE) {
                outages.add(new Outage(arc.start(), arc.start() - reached));
            }
            reached = reached > arc.end() ? reached : arc.end();
        }
        outages.sort(Comparator.comparingDouble(Outage::seconds).reversed());
        return outages.stream().limit(TESTED_OUTAGES).map(Outage::end).toList();
    }

    /** One station under way. */
    private final class Run {
        private final StationInput input;
        private final Orbits orbits;
        private final DcbCheck check;
        private final List<String> warnings = new ArrayList<>();
        private final @Nullable PppInput precise;
        private OmissionTally tally;
        private @Nullable StationPpp ppp;

        Run(StationInput input, @Nullable PppInput precise) {
            this.input = input;
            this.precise = precise;
            RangeCheck checked = RangeCheck.of(
                    input.orbits(), input.observations(), input.site().toEcef(), options.systems());
            orbits = checked.orbits();
            warnings.addAll(checked.warnings());
            check = new DcbCheck(new DcbSelector(
                            input.biases(),
                            orbits.groupDelays(input.from(), input.to()),
                            input.station(),
                            input.from(),
                            input.to())
                    .afterCorrectionOf(input.dcbsApplied()));
            tally = new OmissionTally(input.from(), input.to());
        }

        StationTec result() throws NoRaysException {
            StationFit fit = underSoundSatelliteBiases();
            List<Arc> arcs = fit.arcs();
            SortedSet<Double> changes = fit.changes();
            SortedSet<Double> ofTheDay = changes.tailSet(Math.nextUp(input.from()));
            ofTheDay.forEach(change -> warnings.add(Warnings.change(change)));
            if (options.receiverBias() == TecOptions.ReceiverBias.AUTO && ofTheDay.isEmpty()) {
                List<FittedArc> served = fitted(fit);
                served.removeIf(
                        fitted -> StationFit.period(changes, fitted.arc().start()) < changes.size());
                if (check.judgeReceivers(served)) {
                    fit = fit(arcs, changes, check.published(), true);
                }
            }
            warnings.addAll(check.warnings(arcs));
            warnings.addAll(ppp == null ? List.of() : ppp.warnings());
            return tables(fit, ofTheDay.isEmpty());
        }

        /** Once a product is set aside the work starts over, since products have a say in the choice of signals. */
        private StationFit underSoundSatelliteBiases() throws NoRaysException {
            StationFit fit = firstFit();
            for (DcbSelector trial = check.trial(fitted(fit)); trial != null; trial = check.trial(fitted(fit))) {
                if (check.judgeSatellites(fitted(fit(fit.arcs(), fit.changes(), trial, false)))) {
                    fit = firstFit();
                }
            }
            return fit;
        }

        /** With the receiver's biases estimated. */
        private StationFit firstFit() throws NoRaysException {
            tally = new OmissionTally(input.from(), input.to());
            List<Arc> arcs = arcs(new TreeSet<>(), tally);
            SortedSet<Double> changes = changes(arcs);
            if (!changes.isEmpty()) {
                tally = new OmissionTally(input.from(), input.to());
                arcs = arcs(changes, tally);
            }
            if (precise != null) {
                StationPpp.Day day =
                        new StationPpp.Day(input.site(), input.observations(), input.from(), input.to(), orbits);
                ppp = new StationPpp(precise, day, options, changes, check.published()::covers, this::settledDcb);
                arcs = ppp.level(arcs);
            }
            return fit(arcs, changes, check.published(), false);
        }

        private double settledDcb(Satellite satellite, SignalPair pair) {
            DcbPrior dcb = check.published().satellite(satellite, pair);
            return dcb.settled() ? dcb.nanoseconds() : Double.NaN;
        }

        private List<FittedArc> fitted(StationFit fit) {
            List<ArcCorrections.OfArc> corrections = corrections(fit);
            List<FittedArc> fitted = new ArrayList<>();
            for (Arc arc : fit.arcs()) {
                ArcCorrections.OfArc found = corrections.get(fitted.size());
                double nanoseconds =
                        found.satellite().nanoseconds() + found.receiver().nanoseconds();
                fitted.add(new FittedArc(
                        arc,
                        StationFit.period(fit.changes(), arc.start()) + " " + BiasTerms.variant(arc),
                        nanoseconds * arc.tecuPerNanosecond() + found.misfit(),
                        found.sigma()));
            }
            return fitted;
        }

        private List<Arc> arcs(SortedSet<Double> changes, OmissionTally omitted) throws NoRaysException {
            List<Arc> arcs = new ArcBuilder(options, input.site(), orbits, check.published()::covers, omitted)
                    .build(input.observations(), changes);
            if (arcs.stream().noneMatch(arc -> arc.end() >= input.from() && arc.start() < input.to())) {
                throw NoRaysException.of(omitted).with(warnings);
            }
            return arcs;
        }

        /** When the receiver's bias changed. Steps and outages are suspects, and a trial fit decides. */
        private SortedSet<Double> changes(List<Arc> arcs) throws NoRaysException {
            SortedSet<Double> suspected = BiasSteps.find(arcs);
            for (double outage : outages(arcs)) {
                if (suspected.subSet(outage - OUTAGE, outage + OUTAGE).isEmpty()) {
                    suspected.add(outage);
                }
            }
            if (suspected.isEmpty()) {
                return suspected;
            }
            StationFit trial = fit(
                    arcs(suspected, new OmissionTally(input.from(), input.to())), suspected, check.published(), false);
            return new TreeSet<>(suspected.stream().filter(trial::confirms).toList());
        }

        private StationFit fit(
                List<Arc> arcs, SortedSet<Double> changes, DcbSelector published, boolean publishedReceiver) {
            return StationFit.of(
                    input.site(), arcs, new BiasTerms(arcs, published, publishedReceiver, changes), changes);
        }

        private boolean appliesReceiver() {
            return options.receiverBias() != TecOptions.ReceiverBias.NONE;
        }

        private List<ArcCorrections.OfArc> corrections(StationFit fit) {
            return IntStream.range(0, fit.arcs().size())
                    .mapToObj(new ArcCorrections(fit, appliesReceiver())::of)
                    .toList();
        }

        private StationTec tables(StationFit fit, boolean oneReceiverBias) throws NoRaysException {
            List<ArcCorrections.OfArc> corrections = corrections(fit);
            List<Arc> arcs = fit.arcs();
            int longest = IntStream.rangeClosed(
                            StationFit.period(fit.changes(), input.from()),
                            fit.changes().size())
                    .boxed()
                    .max(Comparator.comparingDouble(fit::seconds))
                    .orElseThrow();
            double seconds = fit.seconds(longest);
            boolean shortSpan = seconds < SHORT_SPAN && fit.biases().publishedLevelSigma() == 0;
            RayTableBuilder tables = new RayTableBuilder(options, options.interval(), input, tally);
            RayTable rays = tables.build(
                    arcs,
                    corrections,
                    !appliesReceiver() ? RayFlag.NO_RECEIVER_BIAS.bit() : shortSpan ? RayFlag.SHORT_SPAN.bit() : 0);
            if (rays.size() == 0) {
                throw NoRaysException.of(tally);
            }
            Detrending.fill(rays);
            // Events and the zenith curve do not depend on how sparse a table the user wants.
            RayTable dense = options.interval() <= ArcBuilder.WORKING_INTERVAL
                    ? rays
                    : new RayTableBuilder(options, ArcBuilder.WORKING_INTERVAL, input, new OmissionTally(0, 0))
                            .build(arcs, corrections, 0);
            ZenithSeries zenith =
                    new ZenithCurve(input.site(), fit).over(dense.time()[0], dense.time()[dense.size() - 1]);
            warnings.addAll(Warnings.of(
                    input, rays, tables.arcRows(), tally, shortSpan && appliesReceiver() ? seconds : Double.NaN));
            return new StationTec(
                    new StationRays(input.station(), input.site(), rays),
                    tables.arcRows(),
                    zenith,
                    AppliedBiases.of(input, tables.arcRows(), check, appliesReceiver() && oneReceiverBias),
                    Irregularities.find(dense),
                    tally.omissions(),
                    List.copyOf(warnings),
                    check.refuted(input.from(), input.to()),
                    ppp == null ? null : ppp.solution());
        }
    }
}
