package org.ionoflow.ionosphere.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.ionoflow.gnss.BiasProduct;
import org.ionoflow.gnss.GnssSystem;
import org.ionoflow.gnss.Satellite;
import org.ionoflow.gnss.Signal;
import org.ionoflow.tec.SignalPair;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among bias products. Each has a zero of its own for the difference between two carriers, so one product
 * leads for each system and signal pair, and others are shifted onto it before they fill its gaps. Differences on
 * one carrier, such as P1-C1, may come from any.
 */
final class PublishedBiases {
    /** Nanoseconds: how far two codes on one carrier differ from satellite to satellite. */
    private static final BiasPrior UNKNOWN_LINK = new BiasPrior(0, 1.2, "", false);

    /** Nanoseconds of doubt that a shift from one product's zero to another's adds. */
    private static final double SHIFT_SIGMA = 0.2;

    private record Group(@Nullable BiasSource leader, Map<Satellite, BiasPrior> satellites) {}

    private final List<BiasSource> sources = new ArrayList<>();
    private final Map<GnssSystem, Map<SignalPair, Group>> groups = new EnumMap<>(GnssSystem.class);

    PublishedBiases(List<BiasProduct> products, BiasProduct groupDelays, String station, double from, double to) {
        for (BiasProduct product : products) {
            sources.add(new BiasSource(product, false, station, from, to));
        }
        sources.add(new BiasSource(groupDelays, true, station, from, to));
        sources.sort(BiasSource.PREFERENCE);
    }

    /** Whether products give the satellite's bias for this pair in full. */
    boolean covers(Satellite satellite, SignalPair pair) {
        BiasPrior prior = satellite(satellite, pair);
        return prior.settled()
                || (prior.sigma() < UNKNOWN_LINK.sigma() && !prior.source().contains("broadcast"));
    }

    BiasPrior satellite(Satellite satellite, SignalPair pair) {
        return group(satellite.system(), pair).satellites.getOrDefault(satellite, BiasPrior.UNKNOWN_SATELLITE);
    }

    /** The day's bias of the receiver toward a whole system, on the same zero as the satellites'. */
    @Nullable
    BiasPrior receiver(GnssSystem system, SignalPair pair) {
        return settled(group(system, pair).leader, source -> source.receiver(system), pair);
    }

    /** The same toward one satellite, as some products give for GLONASS. */
    @Nullable
    BiasPrior receiverToward(Satellite satellite, SignalPair pair) {
        return settled(group(satellite.system(), pair).leader, source -> source.receiverToward(satellite), pair);
    }

    private @Nullable BiasPrior settled(
            @Nullable BiasSource leader, Function<BiasSource, @Nullable BiasChain> owner, SignalPair pair) {
        BiasPrior prior = leader == null ? null : resolve(leader, owner, pair);
        return prior != null && prior.settled() ? prior : null;
    }

    private Group group(GnssSystem system, SignalPair pair) {
        return groups.computeIfAbsent(system, unused -> new TreeMap<>())
                .computeIfAbsent(pair, unused -> assemble(system, pair));
    }

    private Group assemble(GnssSystem system, SignalPair pair) {
        List<Group> offers = new ArrayList<>();
        int most = 0;
        for (BiasSource source : sources) {
            Map<Satellite, BiasPrior> priors = new TreeMap<>();
            for (Satellite satellite : source.satellites().keySet()) {
                BiasPrior prior = satellite.system() == system
                        ? resolve(source, any -> any.satellites().get(satellite), pair)
                        : null;
                if (prior != null) {
                    priors.put(satellite, prior);
                }
            }
            offers.add(new Group(source, priors));
            most = Math.max(most, priors.size());
        }
        Group leading = new Group(null, new TreeMap<>());
        int best = 0;
        for (Group offer : offers) {
            int merit = merit(offer, system, pair, most);
            if (merit > best) {
                best = merit;
                leading = offer;
            }
        }
        Map<Satellite, BiasPrior> merged = new TreeMap<>(leading.satellites);
        for (Group offer : offers) {
            fillGaps(merged, offer.satellites);
        }
        return new Group(leading.leader, merged);
    }

    /** Breadth counts most, then values that need no estimating, then a value for the receiver. */
    private int merit(Group offer, GnssSystem system, SignalPair pair, int most) {
        if (offer.satellites.isEmpty()) {
            return 0;
        }
        int settled = 0;
        for (BiasPrior prior : offer.satellites.values()) {
            settled += prior.settled() ? 1 : 0;
        }
        return 1
                + (3 * offer.satellites.size() >= most ? 4 : 0)
                + (2 * settled > offer.satellites.size() ? 2 : 0)
                + (settled(offer.leader, source -> source.receiver(system), pair) != null ? 1 : 0);
    }

    private static void fillGaps(Map<Satellite, BiasPrior> merged, Map<Satellite, BiasPrior> offer) {
        List<Double> shifts = new ArrayList<>();
        offer.forEach((satellite, prior) -> {
            BiasPrior held = merged.get(satellite);
            if (held != null) {
                shifts.add(held.nanoseconds() - prior.nanoseconds());
            }
        });
        if (shifts.size() >= 3) {
            Collections.sort(shifts);
            BiasPrior shift = new BiasPrior(shifts.get(shifts.size() / 2), SHIFT_SIGMA, "", false);
            offer.forEach((satellite, prior) -> merged.putIfAbsent(satellite, prior.plus(shift)));
        }
    }

    /** The best way from the pair's first signal to its second that crosses between the carriers by one product. */
    private @Nullable BiasPrior resolve(
            BiasSource source, Function<BiasSource, @Nullable BiasChain> owner, SignalPair pair) {
        BiasChain chain = owner.apply(source);
        BiasPrior direct = source.between(chain, pair.first(), pair.second());
        return chain == null || direct != null ? direct : detour(source, chain, owner, pair);
    }

    private @Nullable BiasPrior detour(
            BiasSource source, BiasChain chain, Function<BiasSource, @Nullable BiasChain> owner, SignalPair pair) {
        BiasPrior best = null;
        for (Signal first : chain.signalsOn(pair.first().band())) {
            for (Signal second : chain.signalsOn(pair.second().band())) {
                BiasPrior across = source.between(chain, first, second);
                if (across != null) {
                    BiasPrior way = across.plus(link(source, owner, pair.first(), first))
                            .plus(link(source, owner, second, pair.second()));
                    best = best == null || way.sigma() < best.sigma() ? way : best;
                }
            }
        }
        return best;
    }

    private BiasPrior link(
            BiasSource preferred, Function<BiasSource, @Nullable BiasChain> owner, Signal from, Signal to) {
        if (from.equals(to)) {
            return new BiasPrior(0, 0, "", true);
        }
        BiasPrior link = preferred.between(owner.apply(preferred), from, to);
        for (int i = 0; link == null && i < sources.size(); i++) {
            link = sources.get(i).between(owner.apply(sources.get(i)), from, to);
        }
        return link == null ? UNKNOWN_LINK : link;
    }
}
