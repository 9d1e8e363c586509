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
    /** Seconds of data that fix the biases about as well as a whole day does: they hold a night. */
    private static final double ENOUGH = 20 * 3600;

    /** Seconds of data under which the rays are flagged. */
    private static final double SHORT_SPAN = 12 * 3600;

    /** The model's own error in the station's level: TECU, and a share of the mean TEC overhead. */
    private static final double MODEL_TECU = 0.5;

    private static final double MODEL_SHARE = 0.05;

    private static final double TECU_PER_NANOSECOND = 2.854;

    private final TecOptions options;

    public StationChain(TecOptions options) {
        this.options = options;
    }

    /** From when observations are wanted, given the first and last epoch that a day has: 24 hours before a part. */
    public static double historyStart(double firstEpoch, double lastEpoch) {
        return lastEpoch - firstEpoch >= ENOUGH ? firstEpoch : firstEpoch - GpsTime.DAY;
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

        double levelSigma = levelSigma(model, posterior);
        boolean applyReceiver = options.receiverBias() != TecOptions.ReceiverBias.NONE;
        List<Corrections.OfArc> corrections = IntStream.range(0, arcs.size())
                .mapToObj(new Corrections(model, posterior, levelSigma, applyReceiver)::of)
                .toList();
        double seconds = observedSeconds(arcs);
        boolean shortSpan = seconds < SHORT_SPAN && biases.publishedLevelSigma() == 0;
        TableBuilder tables = new TableBuilder(options, input, tally);
        RayTable rays = tables.build(
                arcs,
                corrections,
                !applyReceiver ? RayFlag.NO_RECEIVER_BIAS.bit() : shortSpan ? RayFlag.SHORT_SPAN.bit() : 0);
        if (rays.size() == 0) {
            throw NoRaysException.of(input, tally);
        }
        ZenithSeries zenith = new ZenithCurve(
                        model, posterior, basis.along(0, 0, 1), plasmasphere.content(0, 0, 1), levelSigma)
                .over(rays.time()[0], rays.time()[rays.size() - 1]);
        List<CodeBias> applied = AppliedBiases.of(input, tables.arcRows(), applyReceiver);
        List<String> warnings =
                Warnings.of(input, rays, tables.arcRows(), tally, shortSpan && applyReceiver ? seconds : Double.NaN);
        return new StationTec(
                new StationRays(input.station(), input.site(), rays),
                tables.arcRows(),
                zenith,
                applied,
                Irregularities.find(rays),
                tally.omissions(),
                warnings);
    }

    /** TECU of error that all arcs share and that the fit cannot see. */
    private static double levelSigma(StationModel model, Posterior posterior) {
        double published = model.biases().publishedLevelSigma();
        return published > 0
                ? published * TECU_PER_NANOSECOND
                : Math.hypot(
                        MODEL_TECU,
                        MODEL_SHARE * posterior.mean()[model.unknowns().mean()]);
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
