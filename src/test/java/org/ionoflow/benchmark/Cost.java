package org.ionoflow.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** What a command took, in seconds. */
record Cost(double cpu, double wall) {
    /** The kernel's USER_HZ, which is 100 on every architecture that Java runs on. */
    private static final double TICKS_PER_SECOND = 100;

    /** Runs a command to its end. Nested lists in it are flattened. */
    static Cost of(String javaOptions, Object... command) throws IOException, InterruptedException {
        List<String> words = Stream.of(command)
                .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                .map(String::valueOf)
                .toList();
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().put("IONOFLOW_JAVA_OPTS", javaOptions);
        double cpuBefore = childrensCpu();
        long before = System.nanoTime();
        Process process = builder.start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(words.get(0) + " failed:\n" + said);
        }
        return new Cost(childrensCpu() - cpuBefore, (System.nanoTime() - before) / 1e9);
    }

    /** The median of three runs, of each kind of time. */
    static Cost medianOf(Callable<Cost> run) throws Exception {
        List<Cost> runs = List.of(run.call(), run.call(), run.call());
        return new Cost(
                runs.stream().mapToDouble(Cost::cpu).sorted().toArray()[1],
                runs.stream().mapToDouble(Cost::wall).sorted().toArray()[1]);
    }

    /** User and system time of the children that have ended: fields 16 and 17 of the process's status. */
    private static double childrensCpu() throws IOException {
        String status = Files.readString(Path.of("/proc/self/stat"));
        String[] fromThird = status.substring(status.lastIndexOf(')') + 2).split(" ");
        return (Long.parseLong(fromThird[13]) + Long.parseLong(fromThird[14])) / TICKS_PER_SECOND;
    }
}
