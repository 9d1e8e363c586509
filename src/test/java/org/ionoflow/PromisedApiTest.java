package org.ionoflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.ionoflow.gnss.GpsTime;
import org.ionoflow.store.Folders;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the promised types with those of each release, which it compiles from git's history. */
class PromisedApiTest {
    private static final Path LIST = Path.of("docs", "promised-types.txt");
    private static final Pattern TYPE_NAME = Pattern.compile("org\\.ionoflow\\.[\\w.$]+");

    /** The list begins with the classes that a program calls first. */
    private static final int ENTRY_POINTS = 5;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"966f4fa7f091946ec0d0688a60ccd1c6e8946ebd", "d207db04588af6ebdc0cd6f17ec69b34cc2c2e75"})
    void programsWrittenAgainstAReleaseStillLinkAndCompile(String commit) throws Exception {
        List<String> promised = Files.readAllLines(LIST).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        Path sources = releasedSources(commit);
        List<String> present = promised.stream()
                .filter(name -> Files.exists(sources.resolve(name.replace('.', '/') + ".java")))
                .toList();
        Path released = compile(sources, present, "released");

        assertThat(reachable(released, promised.subList(0, ENTRY_POINTS)))
                .as("all but the inner parts of LayeredModel")
                .filteredOn(name -> !name.startsWith("org.ionoflow.ionosphere.model."))
                .isSubsetOf(promised);
        assertThat(breaks(released, mainClasses(), promised)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "public record A(List<String> x, int y) {}                                       | CONSTRUCTOR_REMOVED",
                "public record A(List<Integer> x) {}                                             | GENERICS_CHANGED",
                "public class A { public A(List<String> x) {} }                                  | METHOD_REMOVED",
                "record A(List<String> x) {}                                                     | LESS_ACCESSIBLE",
                "record B(List<String> x) {}                                                     | CLASS_REMOVED",
                "public record A(List<String> x, int y) { public A(List<String> x) {this(x, 0);} } |"
            })
    void aBreakIsFoundAndAnAdditionIsNot(String changed, String expected) throws Exception {
        List<String> found = breaks(
                sample("public record A(List<String> x) {}", "before"), sample(changed, "after"), List.of("p.A"));
        if (expected == null) {
            assertThat(found).isEmpty();
        } else {
            assertThat(found).anyMatch(line -> line.contains(expected));
        }
    }

    private Path sample(String code, String name) throws IOException {
        Path sources = folder.resolve(name + "-sources");
        Files.writeString(
                Files.createDirectories(sources.resolve("p")).resolve("A.java"),
                "package p; import java.util.List; " + code);
        return compile(sources, List.of("p.A"), name);
    }

    private Path releasedSources(String commit) throws Exception {
        assumeTrue(
                git("cat-file", "-e", commit), "skipped: git, or commit " + commit + ", is missing. Use a full clone.");
        Path zip = folder.resolve("sources.zip");
        assertThat(git("archive", "--output=" + zip, commit + ":src/main/java")).isTrue();
        Path sources = folder.resolve("sources");
        try (FileSystem entries = FileSystems.newFileSystem(zip)) {
            for (Path entry : Folders.files(entries.getPath("/"))) {
                Path copy = sources.resolve(entry.toString().substring(1));
                Folders.createParent(copy);
                Files.copy(entry, copy);
            }
        }
        return sources;
    }

    private static boolean git(String... arguments) throws InterruptedException {
        List<String> command =
                Stream.concat(Stream.of("git"), Stream.of(arguments)).toList();
        try {
            return new ProcessBuilder(command)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    /** Compiles the named classes and all that they use. The release's libraries must stay on the tests' class path. */
    private Path compile(Path sources, List<String> names, String target) {
        Path classes = folder.resolve(target);
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-nowarn", "-encoding", "UTF-8"));
        arguments.addAll(List.of("--release", "17", "-d", classes.toString(), "-sourcepath", sources.toString()));
        arguments.addAll(List.of("-cp", String.join(File.pathSeparator, libraries())));
        names.forEach(name ->
                arguments.add(sources.resolve(name.replace('.', '/') + ".java").toString()));
        run("javac", arguments.toArray(String[]::new));
        return classes;
    }

    private static List<String> libraries() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .toList();
    }

    private static void run(String tool, String... arguments) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments);
        assertThat(status).as("%s: %s", tool, said).isZero();
    }

    private static Path mainClasses() throws Exception {
        return Path.of(GpsTime.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    /** The public types that the entry points take, give or throw, at any depth, with the cases of sealed ones. */
    private static Set<String> reachable(Path classes, List<String> entryPoints) throws Exception {
        List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
        for (String library : libraries()) {
            urls.add(Path.of(library).toUri().toURL());
        }
        Set<String> found = new TreeSet<>();
        try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), null)) {
            List<String> queue = new ArrayList<>(entryPoints);
            while (!queue.isEmpty()) {
                Class<?> type = Class.forName(queue.remove(0), false, loader);
                if (Modifier.isPublic(type.getModifiers()) && found.add(type.getName())) {
                    queue.addAll(typesNamedBy(type));
                }
            }
        }
        return found;
    }

    private static List<String> typesNamedBy(Class<?> type) {
        List<Type> named = new ArrayList<>(List.of(type.getGenericInterfaces()));
        Stream.ofNullable(type.getGenericSuperclass()).forEach(named::add);
        Stream.ofNullable(type.getPermittedSubclasses()).flatMap(Stream::of).forEach(named::add);
        Stream.of(type.getFields()).map(Field::getGenericType).forEach(named::add);
        Stream.of(type.getMethods()).forEach(method -> named.add(method.getGenericReturnType()));
        Stream.<Executable>concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors()))
                .flatMap(call -> Stream.of(call.getGenericParameterTypes(), call.getGenericExceptionTypes()))
                .flatMap(Stream::of)
                .forEach(named::add);
        return named.stream()
                .flatMap(one -> TYPE_NAME.matcher(one.getTypeName()).results())
                .map(MatchResult::group)
                .toList();
    }

    /** One line for each change that japicmp calls binary or source incompatible. */
    private List<String> breaks(Path before, Path after, List<String> names) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setNoAnnotations(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(List.of(before.toString()));
        options.setNewClassPath(List.of(after.toString()));
        List<String> lines = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options).compare(jar(before, "old"), jar(after, "new"))) {
            String name = type.getFullyQualifiedName();
            if (names.contains(name)) {
                note(lines, name, type);
                type.getMethods().forEach(method -> {
                    note(lines, name + "." + method.getName(), method);
                    note(lines, name + "." + method.getName(), method.getReturnType());
                    method.getParameters().forEach(each -> note(lines, name + "." + method.getName(), each));
                });
                type.getConstructors().forEach(constructor -> {
                    note(lines, "new " + name, constructor);
                    constructor.getParameters().forEach(each -> note(lines, "new " + name, each));
                });
                type.getFields().forEach(field -> note(lines, name + "." + field.getName(), field));
                type.getInterfaces().forEach(each -> note(lines, name, each));
                note(lines, name, type.getSuperclass());
            }
        }
        return lines;
    }

    private static void note(List<String> lines, String place, JApiCompatibility element) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> lines.add(place + ": " + change.getType()));
    }

    private JApiCmpArchive jar(Path classes, String name) {
        Path jar = folder.resolve(name + ".jar");
        run("jar", "--create", "--no-compress", "--file", jar.toString(), "-C", classes.toString(), ".");
        return new JApiCmpArchive(jar.toFile(), name);
    }
}
