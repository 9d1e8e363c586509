package org.ionoflow.format.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.ionoflow.Workbench;
import org.ionoflow.format.raw.DateHints;
import org.ionoflow.simulate.FileSpan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemberReaderTest {
    @Test
    void membersComeInAnyOrderWithoutTheArchiveBeingReadAgain(@TempDir Path folder) throws IOException {
        List<Path> hours = Workbench.simulate(Workbench.afternoon(3), folder, FileSpan.HOURLY)
                .observations();
        Path archive = folder.resolve("order.tar");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(archive))) {
            for (Path hour : hours) {
                tar.putArchiveEntry(new TarArchiveEntry(hour, hour.getFileName().toString()));
                Files.copy(hour, tar);
                tar.closeArchiveEntry();
            }
        }
        List<Content> expected = new ArrayList<>();
        Contents.read(archive, "order.tar", expected::add);
        Collections.reverse(expected);
        assertThat(expected).hasSize(6);

        MemberReader reader = new MemberReader(archive, "order.tar");
        for (int i = 0; i < expected.size(); i++) {
            if (i == 3) {
                Files.delete(archive);
            }
            assertThat(reader.read(expected.get(i).member(), new DateHints(null, LocalDate.EPOCH, null)))
                    .usingRecursiveComparison()
                    .isEqualTo(expected.get(i));
        }
    }
}
