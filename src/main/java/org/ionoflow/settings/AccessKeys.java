package org.ionoflow.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that sources and targets have in common. */
final class AccessKeys {
    private final Key<String> user;
    private final Key<String> password;
    private final Key<String> passwordVariable;
    private final Key<String> passwordFile;
    private final Key<String> privateKey;
    private final Key<String> knownHosts;
    private final Key<String> certificates;
    private final Key<Boolean> verify;
    private final Key<Duration> timeout;

    /** @param prefix as {@code source.*.} */
    AccessKeys(String prefix) {
        user = new Key<>(prefix + "user", "", text -> text);
        password = new Key<>(prefix + "password", "", text -> text, true);
        // Secret too, because a password is easily written here in place of the variable's name.
        passwordVariable = new Key<>(prefix + "password-env", "", text -> text, true);
        passwordFile = new Key<>(prefix + "password-file", "", text -> text);
        privateKey = new Key<>(prefix + "private-key", "", text -> text);
        knownHosts = new Key<>(prefix + "known-hosts", "", text -> text);
        certificates = new Key<>(prefix + "certificates", "", text -> text);
        verify = new Key<>(prefix + "verify", "true", Values::flag);
        timeout = new Key<>(prefix + "timeout", "10s", text -> TransferSettings.span(text, 1, 3600, "1s to 1h"));
    }

    List<Key<?>> all() {
        return List.of(
                user, password, passwordVariable, passwordFile, privateKey, knownHosts, certificates, verify, timeout);
    }

    Access read(Settings settings, String member, Path folder) {
        String name = settings.get(user.of(member));
        return new Access(
                name.isEmpty() ? null : name,
                password(settings, member),
                path(settings, privateKey.of(member)),
                path(settings, knownHosts.of(member)),
                path(settings, certificates.of(member)),
                settings.get(verify.of(member)),
                settings.get(timeout.of(member)),
                folder);
    }

    private Supplier<String> password(Settings settings, String member) {
        List<String> given = Stream.of(password, passwordVariable, passwordFile)
                .map(key -> key.of(member))
                .filter(key -> !settings.get(key).isEmpty())
                .map(Key::name)
                .toList();
        if (given.size() > 1) {
            throw new SettingsException(String.join(" and ", given) + " are set together. Keep one.");
        }
        Path file = path(settings, passwordFile.of(member));
        if (file != null) {
            return () -> TextFile.lines(file).stream()
                    .findFirst()
                    .orElseThrow(() -> new SettingsException(file + " is empty. Put the password on its first line."));
        }
        String variable = settings.get(passwordVariable.of(member));
        if (variable.isEmpty()) {
            return () -> settings.get(password.of(member));
        }
        return () -> Optional.ofNullable(System.getenv(variable))
                .orElseThrow(() -> new SettingsException(
                        given.get(0) + " names an environment variable that is not set. Set it, or correct the name."));
    }

    private static @Nullable Path path(Settings settings, Key<String> key) {
        String text = settings.get(key);
        if (text.startsWith("~/")) {
            return Path.of(System.getProperty("user.home"), text.substring(2));
        }
        return text.isEmpty() ? null : settings.resolve(key, text);
    }
}
