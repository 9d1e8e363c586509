package org.ionoflow.pipeline;

import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Route;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.RoutePolicySupport;
import org.ionoflow.pipeline.event.Events;
import org.ionoflow.store.TransferLedger;
import org.ionoflow.store.TransferLedger.ProductVersion;
import org.jspecify.annotations.Nullable;

/**
 * Raises {@code built} for each product that the ledger has gained, after every day and every run. It finds the routes
 * by their ids, so that it also serves a home's own copy of the route file.
 */
final class BuiltEvents extends RoutePolicySupport implements RoutePolicyFactory {
    private final TransferLedger ledger;
    private final Events events;
    private long told;

    BuiltEvents(TransferLedger ledger, Events events) {
        this.ledger = ledger;
        this.events = events;
        told = ledger.latestSerial();
    }

    @Override
    public @Nullable RoutePolicy createRoutePolicy(CamelContext context, String id, NamedNode route) {
        return id.equals("day") || id.equals("products") ? this : null;
    }

    @Override
    public synchronized void onExchangeDone(Route route, Exchange exchange) {
        if (events.isRead()) {
            for (ProductVersion product : ledger.since(told)) {
                events.raise(Events.Kind.BUILT, Map.of("path", product.path(), "sha256", product.sha256()));
                told = product.serial();
            }
        }
    }
}
