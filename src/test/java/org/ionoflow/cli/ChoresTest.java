package org.ionoflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import org.ionoflow.Workbench;
import org.ionoflow.pipeline.Service;
import org.ionoflow.product.plan.RunLog;
import org.ionoflow.simulate.FileSpan;
import org.ionoflow.simulate.SimulatedFiles;
import org.ionoflow.store.Folders;
import org.ionoflow.store.Home;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChoresTest {
    private static final String KTPK = Workbench.STATIONS + "KTPK_2024080_TEC.csv";

    @TempDir
    static Path source;

    private static SimulatedFiles files;

    private final Workbench bench = new Workbench();
    private final StringWriter said = new StringWriter();
    private Home home;

    @BeforeAll
    static void simulate() throws IOException {
        files = Workbench.simulate(Workbench.afternoon(2), source, FileSpan.HOURLY);
    }

    @BeforeEach
    void buildHome(@TempDir Path folder) throws IOException {
        home = new Home(folder);
        Folders.createParent(home.settingsFile());
        Files.writeString(
                home.settingsFile(), "inbox.quiet-time=0s\nstatus.port=off\nmap.enabled=false\nreport.enabled=false\n");
        Workbench.drop(home, Workbench.inputs(files));
        bench.runOnce(home, Workbench.settings());
    }

    private int chore(Object... words) {
        said.getBuffer().setLength(0);
        return Commands.run(said, said, words, "--home", home.root());
    }

    private @Nullable Service serveIf(boolean running) throws IOException {
        if (!running) {
            return null;
        }
        Service service = new Service(home, Workbench.settings(), new RunLog(bench));
        service.serve();
        return service;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRebuildMendsADamagedProductWhetherOrNotTheServiceRuns(boolean running) throws IOException {
        SortedMap<String, String> sound = Workbench.digests(home.outbox());
        try (Service unused = serveIf(running)) {
            Files.writeString(home.outbox().resolve(KTPK), "damaged");
            assertThat(chore("rebuild", "--from", "2024-03-21")).isEqualTo(2);
            assertThat(said.toString()).contains("no observations from 2024-03-21 to 2024-03-21");
            assertThat(chore("rebuild", "--from", "2024-03-01", "--to", "2024-03-31"))
                    .isZero();
            assertThat(said.toString()).contains("Rebuilt 1 day");
            assertThat(said.toString().contains("Waiting for it")).isEqualTo(running);
        }
        assertThat(Workbench.digests(home.outbox())).isEqualTo(sound);
    }
}
