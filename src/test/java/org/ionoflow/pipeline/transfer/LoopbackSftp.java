package org.ionoflow.pipeline.transfer;

import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.util.Collection;
import java.util.List;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.signature.BuiltinSignatures;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** MINA SSHD, with a fresh host key. */
final class LoopbackSftp extends Loopback {
    /** Gets each read and write of a file first. */
    interface Mischief {
        void on(ServerSession session, long offset) throws IOException;
    }

    volatile Mischief mischief = (session, offset) -> {};
    volatile PublicKey authorised;
    volatile String user = USER;
    volatile String password = PASSWORD;

    private final SshServer server = SshServer.setUpDefaultServer();
    private volatile KeyPair hostKey = newKey();

    LoopbackSftp(Path root) throws Exception {
        super(root);
        server.setHost("127.0.0.1");
        server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
        server.setPasswordAuthenticator((name, offered, session) ->
                requests.add("PASS " + offered) && name.equals(user) && offered.equals(password));
        server.setPublickeyAuthenticator((name, key, session) -> KeyUtils.compareKeys(key, authorised));
        server.setFileSystemFactory(new VirtualFileSystemFactory(root));
        SftpSubsystemFactory sftp = new SftpSubsystemFactory();
        sftp.addSftpEventListener(new Watcher());
        server.setSubsystemFactories(List.of(sftp));
        server.start();
    }

    /** From now on it signs only with SHA-1, as servers before OpenSSH 7.2 do. */
    void offerOnlySshRsa() throws Exception {
        hostKey = KeyUtils.generateKeyPair(KeyPairProvider.SSH_RSA, 2048);
        server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
        server.setSignatureFactories(List.of(BuiltinSignatures.rsa));
    }

    static KeyPair newKey() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        return generator.generateKeyPair();
    }

    @Override
    String origin() {
        return "sftp://127.0.0.1:" + server.getPort();
    }

    @Override
    List<String> trust() throws IOException {
        return List.of(knownHosts(hostKey.getPublic()));
    }

    /** The setting for a file that knows this server by some key. */
    String knownHosts(PublicKey key) throws IOException {
        Path file = Files.createTempFile(root.getParent(), "known_hosts", "");
        return "known-hosts="
                + Files.writeString(
                        file, "[127.0.0.1]:" + server.getPort() + " " + PublicKeyEntry.toString(key) + "\n");
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }

    private final class Watcher implements SftpEventListener {
        @Override
        public void reading(
                ServerSession session, String id, FileHandle file, long offset, byte[] data, int from, int length)
                throws IOException {
            note("RETR ", session, file, offset);
        }

        @Override
        public void writing(
                ServerSession session, String id, FileHandle file, long offset, byte[] data, int from, int length)
                throws IOException {
            note("STOR ", session, file, offset);
        }

        private void note(String verb, ServerSession session, FileHandle file, long offset) throws IOException {
            if (offset == 0) {
                requests.add(verb + file.getFile());
            }
            mischief.on(session, offset);
        }

        @Override
        public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> options) {
            requests.add("RNTO " + to);
        }
    }
}
