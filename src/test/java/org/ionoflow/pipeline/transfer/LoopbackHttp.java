package org.ionoflow.pipeline.transfer;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** The JDK's web server, serving files and index pages to anyone who gives no login or the right one. */
final class LoopbackHttp extends Loopback {
    /** Gets each request first, and tells whether it has dealt with it. */
    interface Mischief {
        boolean on(HttpExchange exchange) throws Exception;
    }

    volatile Mischief mischief = exchange -> false;
    final CountDownLatch closing = new CountDownLatch(1);

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    LoopbackHttp(Path root, boolean secure) throws Exception {
        super(root);
        InetSocketAddress address = new InetSocketAddress("127.0.0.1", 0);
        server = secure ? HttpsServer.create(address, 0) : HttpServer.create(address, 0);
        if (server instanceof HttpsServer https) {
            https.setHttpsConfigurator(new HttpsConfigurator(Keys.loopback().serverContext()));
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.add((isGet(exchange) ? "RETR " : "HEAD ")
                        + exchange.getRequestURI().getPath());
                if (!mischief.on(exchange)) {
                    serve(exchange);
                }
            } catch (Exception e) {
                throw new IOException(e);
            }
        });
        server.start();
    }

    private void serve(HttpExchange exchange) throws IOException {
        Path file = root.resolve(exchange.getRequestURI().getPath().substring(1));
        String login = exchange.getRequestHeaders().getFirst("Authorization");
        if (login != null
                && !login.equals("Basic "
                        + Base64.getEncoder()
                                .encodeToString((USER + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8)))) {
            send(exchange, 401, "Who are you?");
        } else if (Files.isDirectory(file)) {
            StringBuilder page = new StringBuilder("<html><a href=\"?C=N;O=D\">Name</a> <a href=\"../\">Parent</a>");
            try (Stream<Path> children = Files.list(file)) {
                children.forEach(child -> page.append("<a href=\"")
                        .append(URLEncoder.encode(child.getFileName().toString(), StandardCharsets.UTF_8)
                                .replace("+", "%20"))
                        .append(Files.isDirectory(child) ? "/" : "")
                        .append("\">a shortened na..&gt;</a>\n"));
            }
            send(exchange, 200, page.toString());
        } else if (Files.exists(file)) {
            exchange.getResponseHeaders()
                    .set(
                            "Last-Modified",
                            DateTimeFormatter.RFC_1123_DATE_TIME.format(
                                    Files.getLastModifiedTime(file).toInstant().atOffset(ZoneOffset.UTC)));
            send(exchange, 200, Files.readString(file, StandardCharsets.ISO_8859_1));
        } else {
            send(exchange, 404, "<html>Not found</html>");
        }
    }

    static boolean isGet(HttpExchange exchange) {
        return exchange.getRequestMethod().equals("GET");
    }

    static boolean send(HttpExchange exchange, int status, String body) throws IOException {
        exchange.getResponseHeaders().set("Content-Length", Integer.toString(body.length()));
        exchange.sendResponseHeaders(status, isGet(exchange) ? body.length() : -1);
        if (isGet(exchange)) {
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.ISO_8859_1));
        }
        return true;
    }

    static boolean redirect(HttpExchange exchange, String location) throws IOException {
        exchange.getResponseHeaders().set("Location", location);
        return send(exchange, 302, "Moved");
    }

    @Override
    String origin() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    @Override
    List<String> trust() throws Exception {
        return server instanceof HttpsServer
                ? List.of("certificates=" + Keys.loopback().certificate())
                : List.of();
    }

    @Override
    public void close() {
        closing.countDown();
        server.stop(0);
        threads.shutdownNow();
    }
}
