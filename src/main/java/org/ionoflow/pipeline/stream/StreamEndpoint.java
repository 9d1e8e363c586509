package org.ionoflow.pipeline.stream;

import java.util.Map;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultEndpoint;
import org.ionoflow.settings.SettingsException;

/**
 * The endpoint {@code gnss-stream:NAME}, which gives the bytes of the source of that name as they come. The URL and the
 * login stay in the settings, and so out of Camel's logs.
 */
final class StreamEndpoint extends DefaultEndpoint {
    static final String SCHEME = "gnss-stream";

    private final StreamState state;

    private StreamEndpoint(String uri, Component component, StreamState state) {
        super(uri, component);
        this.state = state;
    }

    static Component component(Map<String, StreamState> streams) {
        return new DefaultComponent() {
            @Override
            protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
                StreamState state = streams.get(name);
                if (state == null) {
                    throw new SettingsException(uri + " names no stream. Set source." + name + ".url.");
                }
                return new StreamEndpoint(uri, this, state);
            }
        };
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        Consumer consumer = new StreamConsumer(this, processor, state);
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public Producer createProducer() {
        throw new SettingsException(getEndpointUri() + " can only be read from.");
    }
}
