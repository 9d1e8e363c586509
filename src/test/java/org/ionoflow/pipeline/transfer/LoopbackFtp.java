package org.ionoflow.pipeline.transfer;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.apache.ftpserver.ConnectionConfigFactory;
import org.apache.ftpserver.FtpServer;
import org.apache.ftpserver.FtpServerFactory;
import org.apache.ftpserver.ftplet.DataConnection;
import org.apache.ftpserver.ftplet.DefaultFtpReply;
import org.apache.ftpserver.ftplet.DefaultFtplet;
import org.apache.ftpserver.ftplet.FtpException;
import org.apache.ftpserver.ftplet.FtpRequest;
import org.apache.ftpserver.ftplet.FtpSession;
import org.apache.ftpserver.ftplet.FtpletResult;
import org.apache.ftpserver.listener.Listener;
import org.apache.ftpserver.listener.ListenerFactory;
import org.apache.ftpserver.ssl.SslConfigurationFactory;
import org.apache.ftpserver.usermanager.impl.BaseUser;
import org.apache.ftpserver.usermanager.impl.WritePermission;

/** Apache FtpServer, which can be made to misbehave. It does not rename over a file. */
final class LoopbackFtp extends Loopback {
    /** Gets each command first, and tells whether it has dealt with it. */
    interface Mischief {
        boolean on(String command, String argument, FtpSession session) throws Exception;
    }

    volatile Mischief mischief = (command, argument, session) -> false;

    /** What a stalled command waits for. */
    final CountDownLatch closing = new CountDownLatch(1);

    private final FtpServer server;
    private final Listener listener;
    private final boolean secure;

    LoopbackFtp(Path root, boolean secure) throws Exception {
        super(root);
        this.secure = secure;
        ListenerFactory listening = new ListenerFactory();
        listening.setServerAddress("127.0.0.1");
        listening.setPort(0);
        if (secure) {
            SslConfigurationFactory tls = new SslConfigurationFactory();
            tls.setKeystoreFile(Keys.loopback().store().toFile());
            tls.setKeystorePassword(Keys.PASSWORD);
            listening.setSslConfiguration(tls.createSslConfiguration());
        }
        listener = listening.createListener();
        FtpServerFactory factory = new FtpServerFactory();
        factory.addListener("default", listener);
        ConnectionConfigFactory connections = new ConnectionConfigFactory();
        connections.setLoginFailureDelay(0);
        factory.setConnectionConfig(connections.createConnectionConfig());
        for (String name : List.of(USER, "anonymous")) {
            BaseUser user = new BaseUser();
            user.setName(name);
            user.setPassword(PASSWORD);
            user.setHomeDirectory(root.toString());
            user.setAuthorities(List.of(new WritePermission()));
            factory.getUserManager().save(user);
        }
        factory.setFtplets(new HashMap<>(Map.of("mischief", new Interceptor())));
        server = factory.createServer();
        server.start();
    }

    static boolean reply(FtpSession session, int code, String text) throws FtpException {
        session.write(new DefaultFtpReply(code, text));
        return true;
    }

    /** Opens the data connection, as a transfer's command does. */
    static DataConnection open(FtpSession session) throws Exception {
        reply(session, 150, "Opening");
        return session.getDataConnection().openConnection();
    }

    /** Answers a LIST or a RETR with this text, and calls it a success. */
    static boolean send(FtpSession session, String text) throws Exception {
        open(session).transferToClient(session, text);
        session.getDataConnection().closeDataConnection();
        return reply(session, 226, "Done");
    }

    boolean stall() throws InterruptedException {
        closing.await();
        return true;
    }

    @Override
    String origin() {
        return (secure ? "ftps" : "ftp") + "://127.0.0.1:" + listener.getPort();
    }

    @Override
    List<String> trust() throws Exception {
        return secure ? List.of("certificates=" + Keys.loopback().certificate()) : List.of();
    }

    @Override
    public void close() {
        closing.countDown();
        server.stop();
    }

    private final class Interceptor extends DefaultFtplet {
        @Override
        public FtpletResult beforeCommand(FtpSession session, FtpRequest request) {
            String argument = Objects.requireNonNullElse(request.getArgument(), "");
            requests.add(request.getCommand() + " " + argument);
            try {
                return mischief.on(request.getCommand(), argument, session) ? FtpletResult.SKIP : FtpletResult.DEFAULT;
            } catch (Exception e) {
                return FtpletResult.DISCONNECT;
            }
        }
    }
}
