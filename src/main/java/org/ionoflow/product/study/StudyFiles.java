package org.ionoflow.product.study;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.ionoflow.format.content.Content;
import org.ionoflow.format.content.Contents;
import org.ionoflow.format.content.Kind;
import org.ionoflow.format.text.FormatException;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.orbit.KlobucharCoefficients;
import org.ionoflow.product.input.InventoryBuilder;
import org.ionoflow.product.outbox.IonexFiles;
import org.ionoflow.product.plan.RunLog;
import org.ionoflow.report.draw.Labels;
import org.ionoflow.store.Failures;
import org.ionoflow.store.Folders;

/** Finds a study's inputs in files and folders, by their content. */
final class StudyFiles {
    private static final Set<Kind> USED = Set.of(Kind.MAP, Kind.INDICES, Kind.NAVIGATION);

    private final StudyData data;
    private final RunLog runLog;
    private final SortedSet<Path> dayFolders = new TreeSet<>();
    private final SortedSet<Path> files = new TreeSet<>();
    private final Set<Path> named = new HashSet<>();
    private final List<String> unreadable = new ArrayList<>();

    private StudyFiles(StudyData data, RunLog runLog) {
        this.data = data;
        this.runLog = runLog;
    }

    /** @param models IONEX files, or folders of them, that are a model's whatever their headers say */
    static void read(List<Path> paths, List<Path> models, Path out, StudyData data, RunLog runLog) throws IOException {
        StudyFiles measured = new StudyFiles(data, runLog);
        StudyFiles modelled = new StudyFiles(data, runLog);
        measured.find(paths, out);
        modelled.find(models, out);
        measured.files.removeAll(modelled.files);
        runLog.plan(measured.dayFolders.size() + measured.files.size() + modelled.files.size());
        for (Path folder : measured.dayFolders) {
            data.attempt(() -> {
                if (data.addProducts(folder)) {
                    List<Path> maps = Folders.files(folder.resolve("maps")).stream()
                            .filter(IonexFiles::isIonex)
                            .toList();
                    measured.named.addAll(maps);
                    maps.forEach(map -> runLog.plan(measured.files.add(map) ? 1 : 0));
                }
            });
            runLog.step();
        }
        measured.readFiles(false);
        modelled.readFiles(true);
    }

    /** Does not go into a day's products, whose many tables and figures the manifest stands for. */
    private void find(List<Path> paths, Path out) throws IOException {
        Path own = out.toAbsolutePath().normalize();
        for (Path path : paths) {
            Path root = path.toAbsolutePath().normalize();
            named.add(root);
            Files.walkFileTree(
                    root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                            boolean day = Files.exists(folder.resolve("manifest.json"))
                                    && Files.isDirectory(folder.resolve("stations"));
                            if (!folder.equals(root) && (isHidden(folder) || folder.equals(own))) {
                                return FileVisitResult.SKIP_SUBTREE;
                            }
                            if (day) {
                                dayFolders.add(folder);
                            }
                            return day ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (attributes.isRegularFile() && (file.equals(root) || !isHidden(file))) {
                                files.add(file);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            if (!(failure instanceof FileSystemLoopException)) {
                                data.warn(Failures.inWords(failure));
                            }
                            return FileVisitResult.CONTINUE;
                        }
                    });
        }
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    private void readFiles(boolean model) {
        for (Path file : files) {
            data.attempt(() -> read(file, model));
            runLog.step();
        }
        if (!unreadable.isEmpty()) {
            data.warn("Not used, because the format is unknown: " + unreadable.get(0)
                    + (unreadable.size() > 1 ? " and " + Labels.count(unreadable.size() - 1, "other file") : "") + ".");
        }
    }

    private void read(Path file, boolean model) throws IOException {
        String name = String.valueOf(file.getFileName());
        boolean[] wanted = {false};
        try {
            Contents.peek(file, name, preview -> wanted[0] |= USED.contains(preview.kind()));
        } catch (FormatException unknown) {
            if (!wanted[0] && named.contains(file) && !name.endsWith(".csv")) {
                throw unknown;
            }
            // A products folder also holds pages, scripts and figures.
            if (!wanted[0]
                    && !named.contains(file)
                    && !name.matches(".*\\.(html|css|js|json|png|svg|csv)|licences.txt")) {
                unreadable.add(name);
            }
        }
        if (wanted[0]) {
            Contents.read(file, name, content -> data.attempt(() -> take(name, content, model, named.contains(file))));
        } else if (named.contains(file)) {
            throw new FormatException(
                    name,
                    "a study reads products folders, IONEX maps, indices and navigation files."
                            + " For observations, run 'ionoflow process' and give its output folder");
        }
    }

    private void take(String file, Content content, boolean model, boolean asked) throws IOException {
        String name = content.member().isEmpty() ? file : file + "/" + content.member();
        if (content instanceof Content.OfMap map) {
            map.file().warnings().forEach(data::warn);
            if (!data.addMap(name, map.file(), model) && asked) {
                data.warn(
                        name
                                + ": not used, because it is a forecast or a map for positioning. Give it with --model to compare it.");
            }
        } else if (content instanceof Content.OfIndices indices) {
            indices.file().warnings().forEach(warning -> data.warn(name + ": " + warning));
            data.addIndices(indices.file().indices());
        } else if (content instanceof Content.OfNavigation navigation) {
            for (LocalDate day : InventoryBuilder.daysServed(navigation.file())) {
                KlobucharCoefficients sent = navigation.file().klobucharAt(GpsTime.startOf(day) + GpsTime.DAY / 2);
                if (sent != null) {
                    data.addKlobuchar(day, sent);
                }
            }
        }
    }
}
