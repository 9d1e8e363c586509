package org.ionoflow.settings;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a {@code .netrc} file, as curl and wget use. */
final class Netrc {
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"|[^\\s\\h]+");

    private Netrc() {}

    /** The first login of each machine. The entry {@code default} is left out: it would give a password to any host. */
    static Map<String, Access.Login> read(Path file) {
        Map<String, Map<String, String>> machines = new LinkedHashMap<>();
        Map<String, String> entry = new HashMap<>();
        String keyword = "";
        boolean inMacro = false;
        for (String line : TextFile.lines(file)) {
            inMacro &= !line.isBlank();
            for (Matcher words = WORD.matcher(line); !inMacro && words.find(); ) {
                String word =
                        words.group(1) == null ? words.group() : words.group(1).replaceAll("\\\\(.)", "$1");
                if (keyword.equals("machine") || (keyword.isEmpty() && word.equals("default"))) {
                    entry = new HashMap<>();
                    if (!keyword.isEmpty()) {
                        machines.putIfAbsent(word.toLowerCase(Locale.ROOT), entry);
                    }
                    keyword = "";
                } else if (!keyword.isEmpty()) {
                    entry.put(keyword, word);
                    inMacro = keyword.equals("macdef");
                    keyword = "";
                } else if (word.startsWith("#")) {
                    break;
                } else {
                    keyword = word;
                }
            }
        }
        Map<String, Access.Login> logins = new LinkedHashMap<>();
        machines.forEach((host, its) -> logins.put(
                host, new Access.Login(its.getOrDefault("login", "anonymous"), its.getOrDefault("password", ""))));
        return logins;
    }
}
