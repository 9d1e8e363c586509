package org.ionoflow.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class OneAtATimeTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @Test
    void anExchangeThatWaitsForItsTurnGivesUpAtAStop() throws Exception {
        List<Object> entered = new CopyOnWriteArrayList<>();
        CompletableFuture<String> end = new CompletableFuture<>();
        DefaultCamelContext camel = new DefaultCamelContext();
        camel.getShutdownStrategy().setTimeout(1);
        camel.addRoutePolicyFactory(new OneAtATime("products"));
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("direct:products").routeId("products").process(exchange -> {
                    entered.add(exchange.getMessage().getBody());
                    end.join();
                }));
        camel.start();
        try {
            ProducerTemplate routes = camel.createProducerTemplate();
            new Thread(() -> routes.send(
                            "direct:products", exchange -> exchange.getMessage().setBody("first")))
                    .start();
            await().atMost(PATIENCE).until(() -> !entered.isEmpty());
            Thread second = new Thread(() -> routes.send(
                    "direct:products", exchange -> exchange.getMessage().setBody("second")));
            second.start();
            await().atMost(PATIENCE).until(() -> second.getState() == Thread.State.TIMED_WAITING);

            camel.stop();

            await().atMost(PATIENCE).until(() -> !second.isAlive());
            assertThat(entered).containsExactly("first");
        } finally {
            end.complete("");
            camel.stop();
        }
    }
}
