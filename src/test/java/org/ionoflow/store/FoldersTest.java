package org.ionoflow.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @TempDir
    Path folder;

    @Test
    void aFolderIsListedWhileItEmpties() throws Exception {
        Path kept = Files.createFile(folder.resolve("kept"));
        for (int number = 0; number < 1000; number++) {
            Files.createFile(Files.createDirectories(folder.resolve("going/" + number % 50))
                    .resolve("file" + number));
        }
        FutureTask<Void> emptying = new FutureTask<>(() -> {
            Folders.delete(folder.resolve("going"));
            return null;
        });
        new Thread(emptying).start();

        while (!emptying.isDone()) {
            assertThat(Folders.files(folder)).contains(kept);
        }
        emptying.get();
        assertThat(Folders.files(folder)).containsExactly(kept);
    }

    @Test
    void aFileListsItselfAndAnAbsentFolderNothing() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));

        assertThat(Folders.files(file)).containsExactly(file);
        assertThat(Folders.files(folder.resolve("absent"))).isEmpty();
    }
}
