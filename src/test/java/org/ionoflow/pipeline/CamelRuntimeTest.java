package org.ionoflow.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.ResourceHelper;
import org.ionoflow.product.plan.RunLog;
import org.ionoflow.settings.SettingsException;
import org.ionoflow.store.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CamelRuntimeTest {
    private final List<String> lines = new ArrayList<>();
    private final RunLog runLog = new RunLog(new RunLog.Listener() {
        @Override
        public void info(String line) {
            lines.add(line);
        }

        @Override
        public void warning(String line) {
            lines.add(line);
        }
    });

    @TempDir
    Path folder;

    @Test
    void aBugAtTheStartIsLoggedWithItsStackTrace() {
        assertThatThrownBy(() -> new CamelRuntime(new Home(folder), List.of(), runLog, context -> {
                    throw new IllegalStateException("no bean");
                }))
                .hasMessageStartingWith("The routes did not start: internal error");
        assertThat(runLog.count(RunLog.Event.BUG)).isEqualTo(1);
        assertThat(lines.get(1)).startsWith("    at org.ionoflow.pipeline.CamelRuntimeTest");
    }

    @Test
    void aBugWhileTheRoutesLoadIsNotBlamedOnARouteFile() {
        List<Resource> sound =
                List.of(ResourceHelper.fromString("mine.yaml", "- from: {uri: 'direct:a', steps: [{to: 'log:a'}]}"));
        assertThatThrownBy(() -> new CamelRuntime(
                        new Home(folder),
                        sound,
                        runLog,
                        context -> context.addRoutePolicyFactory((camel, id, route) -> {
                            throw new IllegalStateException("no policy");
                        })))
                .hasMessageStartingWith("The routes did not start: internal error");
        assertThat(runLog.count(RunLog.Event.BUG)).isEqualTo(1);
    }

    @Test
    void aWrongSettingOrRouteFileIsNoBug() {
        assertThatThrownBy(() -> new CamelRuntime(new Home(folder), List.of(), runLog, context -> {
                    throw new SettingsException("cluster.broker is wrong.");
                }))
                .hasMessage("cluster.broker is wrong.");
        List<Resource> wrong = List.of(ResourceHelper.fromString("mine.yaml", "- route: [nonsense"));
        assertThatThrownBy(() -> new CamelRuntime(new Home(folder), wrong, runLog, context -> {}))
                .isInstanceOf(SettingsException.class)
                .hasMessageStartingWith("The routes did not start: ")
                .hasMessageNotContaining("internal error");
        assertThat(lines).isEmpty();
    }
}
