package org.ionoflow.ionosphere.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.tec.Arc;
import org.ionoflow.tec.ArcBuilder;
import org.ionoflow.tec.Irregularities;
import org.ionoflow.tec.OmissionTally;
import org.ionoflow.tec.RayFlag;
import org.ionoflow.tec.RayTable;
import org.ionoflow.tec.StationRays;
import org.ionoflow.tec.TecOptions;

/** From one station's observations to its calibrated TEC. One instance may serve many threads. */
public final class StationChain {
    /** Seconds. Even a whole day takes this much history, so that passes across midnight are levelled whole. */
    private static final double LONGEST_PASS = 8 * 3600;

    /** Seconds of data under which the rays are flagged. */
    private static final double SHORT_SPAN = 12 * 3600;

    /** The model's own error in a day's level: TECU, and shares of the plasmasphere and the ionosphere overhead. */
    private static final double LEAST_LEVEL_SIGMA = 0.45;

    private static final double PLASMASPHERE_SHARE = 0.25;

    private static final double IONOSPHERE_SHARE = 0.025;

    private static final double TECU_PER_NANOSECOND = 2.854;

    private final TecOptions options;

    public StationChain(TecOptions options) {
        this.options = options;
    }

    /** From when observations are wanted, given a day's first and last epoch: its last hour gets the 24 before. */
    public static double historyStart(double firstEpoch, double lastEpoch) {
        return Math.min(firstEpoch - LONGEST_PASS, Math.max(firstEpoch, lastEpoch - 3600) - GpsTime.DAY);
    }

    public StationTec process(StationInput input) throws NoRaysException {
        OmissionTally tally = new OmissionTally(input.from(), input.to());
        PublishedBiases published = new PublishedBiases(
                input.biases(),
                input.orbits().groupDelays(input.from(), input.to()),
                input.station(),
                input.from(),
                input.to());
        List<Arc> arcs = new ArcBuilder(options, input.site(), input.orbits(), published::covers, tally)
                .build(input.observations());
        if (arcs.stream().noneMatch(arc -> arc.end() >= input.from() && arc.start() < input.to())) {
            throw NoRaysException.of(input, tally);
        }

        SkyBasis basis = new SkyBasis(input.site());
        Plasmasphere plasmasphere = new Plasmasphere(input.site());
        BiasTerms biases = new BiasTerms(arcs, published, options.receiverBias() == TecOptions.ReceiverBias.AUTO);
        StationModel model = new StationModel(arcs, Sample.of(arcs, basis, plasmasphere), biases);
        Posterior posterior = new Calibrator(model, basis).solve();

        double seconds = observedSeconds(arcs);
        double levelSigma = levelSigma(model, plasmasphere, seconds);
        boolean applyReceiver = options.receiverBias() != TecOptions.ReceiverBias.NONE;
        List<Corrections.OfArc> corrections = IntStream.range(0, arcs.size())
                .mapToObj(new Corrections(model, posterior, levelSigma, applyReceiver)::of)
                .toList();
        boolean shortSpan = seconds < SHORT_SPAN && biases.publishedLevelSigma() == 0;
        TableBuilder tables = new TableBuilder(options, options.interval(), input, tally);
        RayTable rays = tables.build(
                arcs,
                corrections,
                !applyReceiver ? RayFlag.NO_RECEIVER_BIAS.bit() : shortSpan ? RayFlag.SHORT_SPAN.bit() : 0);
        if (rays.size() == 0) {
            throw NoRaysException.of(input, tally);
        }
        // Events and the zenith curve do not depend on how sparse a table the user wants.
        RayTable dense = options.interval() <= ArcBuilder.WORKING_INTERVAL
                ? rays
                : new TableBuilder(options, ArcBuilder.WORKING_INTERVAL, input, new OmissionTally(0, 0))
                        .build(arcs, corrections, 0);
        ZenithSeries zenith = new ZenithCurve(
                        model, posterior, basis.along(0, 0, 1), plasmasphere.content(0, 0, 1), levelSigma)
                .over(dense.time()[0], dense.time()[dense.size() - 1]);
        List<CodeBias> applied = AppliedBiases.of(input, tables.arcRows(), applyReceiver);
        List<String> warnings =
                Warnings.of(input, rays, tables.arcRows(), tally, shortSpan && applyReceiver ? seconds : Double.NaN);
        return new StationTec(
                new StationRays(input.station(), input.site(), rays),
                tables.arcRows(),
                zenith,
                applied,
                Irregularities.find(dense),
                tally.omissions(),
                warnings);
    }

    /** TECU of error that all arcs share and that the fit cannot see. */
    private static double levelSigma(StationModel model, Plasmasphere plasmasphere, double seconds) {
        double published = model.biases().publishedLevelSigma();
        if (published > 0) {
            return published * TECU_PER_NANOSECOND;
        }
        // Errors of the shell change with the hour, and average out over a day.
        double ionosphere = IONOSPHERE_SHARE
                * model.variances().meanLevel()
                * Math.sqrt(Math.max(1, GpsTime.DAY / Math.max(seconds, 3600)));
        return Math.hypot(
                LEAST_LEVEL_SIGMA, Math.hypot(PLASMASPHERE_SHARE * plasmasphere.content(0, 0, 1), ionosphere));
    }

    /** Seconds in which any arc runs. */
    private static double observedSeconds(List<Arc> arcs) {
        List<Arc> byStart = new ArrayList<>(arcs);
        byStart.sort(Comparator.comparingDouble(Arc::start));
        double seconds = 0;
        double reached = Double.NEGATIVE_INFINITY;
        for (Arc arc : byStart) {
            seconds += Math.max(0, arc.end() - Math.max(arc.start(), reached));
            reached = Math.max(reached, arc.end());
        }
        return seconds;
    }
}
