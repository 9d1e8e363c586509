package org.ionoflow.ionosphere.map;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A network's samples made to agree with one another.
 *
 * @param weighted the samples, with the passes that disagree distrusted
 * @param levelled those, less the offset of each pass
 */
record Adjustment(
        Network network,
        Pyramid weighted,
        Pyramid levelled,
        Covariance covariance,
        Datum datum,
        List<Outlier> outliers) {
    /** Where more of the passes than this are bad, they have bent the scales, which are then chosen again. */
    private static final double HARMLESS_SHARE = 0.03;

    /** Offsets under typical scales, then the scales, then the bad passes, and with those known the offsets again. */
    static Adjustment of(Network network, List<Sample> samples) {
        Pyramid raw = Pyramid.of(samples);
        Covariance typical = Covariance.typical(samples.stream()
                .mapToDouble(sample -> sample.content() / sample.factor())
                .average()
                .orElse(0));
        Pyramid rough = less(raw, PassOffsets.solve(network, raw, typical));
        Covariance covariance = CovarianceFit.fit(rough, typical);
        Screening screening = new Screening(network, rough, covariance);
        if (screening.distrustedShare() > HARMLESS_SHARE) {
            rough = less(raw, PassOffsets.solve(network, screening.applyTo(raw), covariance));
            covariance = CovarianceFit.fit(screening.applyTo(rough), typical);
            screening = new Screening(network, rough, covariance);
        }
        return solve(network, screening.applyTo(raw), covariance, screening.outliers());
    }

    /** Solved anew from some of the samples, under the same scales and weights. */
    Adjustment keeping(Predicate<Sample> kept) {
        return solve(
                network, Pyramid.of(weighted.samples().stream().filter(kept).toList()), covariance, List.of());
    }

    private static Adjustment solve(Network network, Pyramid weighted, Covariance covariance, List<Outlier> misshapen) {
        double[] offsets = PassOffsets.solve(network, weighted, covariance);
        Datum datum = new Datum(network, weighted.samples(), offsets);
        List<Outlier> outliers = Stream.concat(misshapen.stream(), datum.outliers().stream())
                .sorted(Comparator.comparing(Outlier::station).thenComparingInt(Outlier::arc))
                .toList();
        return new Adjustment(network, weighted, less(weighted, offsets), covariance, datum, outliers);
    }

    private static Pyramid less(Pyramid pyramid, double[] offsets) {
        return pyramid.changed(sample -> sample.less(offsets[sample.pass().index()]));
    }
}
