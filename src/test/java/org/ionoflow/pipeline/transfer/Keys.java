package org.ionoflow.pipeline.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate for 127.0.0.1 alone, made once for all tests by the JDK's keytool. */
public record Keys(Path store, Path certificate, Path privateKey) {
    static final String PASSWORD = "changeit";

    private static Keys made;

    public static synchronized Keys loopback() throws Exception {
        if (made == null) {
            Path folder = Files.createTempDirectory("ionoflow-keys");
            Keys keys =
                    new Keys(folder.resolve("keys.p12"), folder.resolve("certificate.pem"), folder.resolve("key.pem"));
            Stream.of(folder, keys.store, keys.certificate, keys.privateKey)
                    .forEach(path -> path.toFile().deleteOnExit());
            Process keytool = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-alias",
                            "server",
                            "-keyalg",
                            "RSA",
                            "-keysize",
                            "2048",
                            "-dname",
                            "CN=Loopback test",
                            "-ext",
                            "san=ip:127.0.0.1",
                            "-validity",
                            "2",
                            "-keystore",
                            keys.store.toString(),
                            "-storepass",
                            PASSWORD)
                    .redirectErrorStream(true)
                    .start();
            String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(keytool.waitFor()).as(said).isZero();
            writePem(
                    keys.certificate,
                    "CERTIFICATE",
                    keys.open().getCertificate("server").getEncoded());
            writePem(
                    keys.privateKey,
                    "PRIVATE KEY",
                    keys.open().getKey("server", PASSWORD.toCharArray()).getEncoded());
            made = keys;
        }
        return made;
    }

    private static void writePem(Path file, String kind, byte[] bytes) throws IOException {
        Files.writeString(
                file,
                "-----BEGIN " + kind + "-----\n"
                        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes) + "\n-----END " + kind
                        + "-----\n");
    }

    private KeyStore open() throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    }

    public SSLContext serverContext() throws IOException, GeneralSecurityException {
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(open(), PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        return context;
    }
}
