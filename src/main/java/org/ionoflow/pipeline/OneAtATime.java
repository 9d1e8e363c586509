package org.ionoflow.pipeline;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Route;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.RoutePolicySupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets one exchange at a time through a route, whoever sends it. It finds the route by its id, so that it also holds for
 * a home's own copy of the route file.
 */
final class OneAtATime extends RoutePolicySupport implements RoutePolicyFactory {
    private static final int LOOK_MILLISECONDS = 200;

    private final String routeId;
    private final Semaphore turn = new Semaphore(1, true);
    private volatile String holder = "";

    OneAtATime(String routeId) {
        this.routeId = routeId;
    }

    @Override
    public @Nullable RoutePolicy createRoutePolicy(CamelContext context, String id, NamedNode route) {
        return routeId.equals(id) ? this : null;
    }

    /** A stop may drop the exchange that has the turn, and Quartz would then wait for ever for the one behind it. */
    @Override
    public void onExchangeBegin(Route route, Exchange exchange) {
        try {
            while (!route.getCamelContext().isStopping()
                    && !route.getCamelContext().isStopped()) {
                if (turn.tryAcquire(LOOK_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                    holder = exchange.getExchangeId();
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        exchange.setRouteStop(true);
    }

    @Override
    public void onExchangeDone(Route route, Exchange exchange) {
        if (exchange.getExchangeId().equals(holder)) {
            holder = "";
            turn.release();
        }
    }
}
