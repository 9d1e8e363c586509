package org.ionoflow.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An NTRIP 1 caster on the loopback address, with a mount point for each simulated station. Its clock starts with the first
 * client. A mount point serves one client at a time, and one that is late gets the epochs that it has missed.
 */
public final class SimulatedCaster implements Closeable {
    /** The first year that is surely after MSM came into use. A reader takes an earlier date for a week rollover. */
    public static final int FIRST_YEAR = 2012;

    private static final int REQUEST_BYTES = 4096;
    private static final int REQUEST_MILLIS = 10_000;
    private static final int BACKLOG = 1024;
    private static final Pattern REQUEST = Pattern.compile("GET /(\\w+) .*", Pattern.DOTALL);

    private record Mount(SimulatedStream stream, Semaphore free) {}

    private final Scenario scenario;
    private final double speed;
    private final ServerSocket server;
    private final Map<String, Mount> mounts = new LinkedHashMap<>();
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
    private final CountDownLatch unfinished;
    private @Nullable Instant started;

    /**
     * Starts to listen.
     *
     * @param port 0 for any free one
     * @param speed simulated seconds in a real one
     */
    public SimulatedCaster(Simulation simulation, int port, double speed) throws IOException {
        this.scenario = simulation.scenario();
        this.speed = speed;
        for (Station station : scenario.stations()) {
            mounts.put(station.name(), new Mount(new SimulatedStream(simulation, station), new Semaphore(1)));
        }
        unfinished = new CountDownLatch(mounts.size());
        server = new ServerSocket(port, BACKLOG, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        start("caster", this::accept);
    }

    /** A setting for each station, which makes a service read its stream. */
    public List<String> settings() {
        return mounts.keySet().stream()
                .map(name -> "source." + name.toLowerCase(Locale.ROOT) + ".url=ntrip://127.0.0.1:"
                        + server.getLocalPort() + "/" + name)
                .toList();
    }

    /** When the epoch of a GPS second is sent. Asking starts the clock, if no client has. */
    public synchronized Instant dueAt(double epoch) {
        started = started == null ? Instant.now() : started;
        return started.plusNanos(Math.round(1e9 * (epoch - scenario.start()) / speed));
    }

    /** Waits until every station has sent its last epoch. */
    public void awaitEnd() throws InterruptedException {
        unfinished.await();
    }

    private static void start(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }

    private void accept() {
        try {
            while (!server.isClosed()) {
                Socket client = server.accept();
                clients.add(client);
                start("caster client", () -> serve(client));
            }
        } catch (IOException closed) {
            // That is how the caster stops.
        }
    }

    private void serve(Socket client) {
        try (client) {
            client.setSoTimeout(REQUEST_MILLIS);
            client.setTcpNoDelay(true);
            Matcher request = REQUEST.matcher(request(client.getInputStream()));
            Mount mount = request.matches() ? mounts.get(request.group(1)) : null;
            OutputStream out = client.getOutputStream();
            if (mount == null) {
                out.write(sourceTable().getBytes(StandardCharsets.US_ASCII));
            } else if (mount.free.tryAcquire()) {
                try {
                    play(mount.stream, out);
                } finally {
                    mount.free.release();
                }
            } else {
                out.write("HTTP/1.0 409 Conflict\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            }
        } catch (IOException gone) {
            // The client may come again.
        } finally {
            clients.remove(client);
        }
    }

    private static String request(InputStream in) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.length() < REQUEST_BYTES && text.indexOf("\r\n\r\n", Math.max(0, text.length() - 4)) < 0) {
            int next = in.read();
            if (next < 0) {
                break;
            }
            text.append((char) next);
        }
        return text.toString();
    }

    private void play(SimulatedStream stream, OutputStream out) throws IOException {
        out.write("ICY 200 OK\r\n".getBytes(StandardCharsets.US_ASCII));
        while (stream.hasNext()) {
            byte[] epoch = stream.epoch();
            Instant due = dueAt(stream.time());
            while (Instant.now().isBefore(due) && !server.isClosed()) {
                LockSupport.parkNanos(Duration.between(Instant.now(), due).toNanos());
            }
            out.write(epoch);
            stream.advance();
            if (!stream.hasNext()) {
                unfinished.countDown();
            }
        }
    }

    private String sourceTable() {
        StringBuilder table = new StringBuilder("SOURCETABLE 200 OK\r\nContent-Type: text/plain\r\n\r\n");
        for (Station station : scenario.stations()) {
            table.append(String.format(
                    Locale.ROOT,
                    "STR;%s;Simulated;RTCM 3.3;MSM7;2;GNSS;Ionoflow;;%.2f;%.2f;0;0;Ionoflow;none;N;N;0;\r\n",
                    station.name(),
                    station.site().latitudeDegrees(),
                    station.site().longitudeDegrees()));
        }
        return table.append("ENDSOURCETABLE\r\n").toString();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket client : clients) {
            client.close();
        }
    }
}
