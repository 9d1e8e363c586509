package org.ionoflow.pipeline.transfer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.ionoflow.settings.Address;

/** A real server on loopback, over a folder. */
abstract class Loopback implements AutoCloseable {
    static final String USER = "geo@desy";

    /** Holds what breaks a URI, Camel's RAW(), its placeholders and a properties file. */
    static final String PASSWORD = "p)&x=1 #{{a}}${b}%41+\\\"'@:/?\u00e9\u20ac";

    final Path root;

    /** What was asked, as {@code RETR /a/b} whatever the protocol calls it. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    Loopback(Path root) throws IOException {
        this.root = Files.createDirectories(root);
    }

    static Loopback of(Address.Protocol protocol, Path root) throws Exception {
        return switch (protocol) {
            case NTRIP, NTRIPS, TCP -> throw new IllegalArgumentException(protocol + " has no files");
            case FTP, FTPS -> new LoopbackFtp(root, protocol == Address.Protocol.FTPS);
            case SFTP -> new LoopbackSftp(root);
            case HTTP, HTTPS -> new LoopbackHttp(root, protocol == Address.Protocol.HTTPS);
            case FILE ->
                new Loopback(root) {
                    @Override
                    String origin() {
                        return "file:" + root;
                    }

                    @Override
                    public void close() {}
                };
        };
    }

    abstract String origin();

    /** What makes a client trust this server, as {@code key=value}. */
    List<String> trust() throws Exception {
        return List.of();
    }

    /** The settings of a source or target on this server, such as {@code source.a}, with more after them. */
    String[] settings(String prefix, String path, String... more) throws Exception {
        return Stream.of(
                        List.of("url=" + origin() + path, "user=" + USER, "password=" + PASSWORD),
                        trust(),
                        List.of(more))
                .flatMap(List::stream)
                .map(text -> prefix + "." + text)
                .toArray(String[]::new);
    }

    Path put(String path, String content) throws IOException {
        return TransferFixture.put(root, path, content);
    }

    List<String> asked(String verb) {
        return requests.stream()
                .filter(request -> request.startsWith(verb + " "))
                .map(request -> request.substring(verb.length() + 1))
                .toList();
    }
}
