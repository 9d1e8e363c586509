package org.ionoflow.settings;

import java.nio.file.Path;
import java.util.Locale;

/**
 * A key and its value as a user wrote them.
 *
 * @param origin where: a file and line, or the command line
 * @param folder what a relative path in the value is relative to
 */
record Setting(String key, String value, String origin, Path folder) {
    /** Splits at the first {@code =} or {@code :}. Backslashes are ordinary characters, as in Windows paths. */
    static Setting parse(String text, String origin, Path folder) {
        int split = 0;
        while (split < text.length() && text.charAt(split) != '=' && text.charAt(split) != ':') {
            split++;
        }
        if (split == 0 || split == text.length()) {
            // The text is not repeated: it may be a password that slipped onto a line of its own.
            throw new SettingsException(origin + ": expected key=value.");
        }
        return new Setting(
                trim(text.substring(0, split)).toLowerCase(Locale.ROOT),
                trim(text.substring(split + 1)),
                origin,
                folder);
    }

    /** Cuts blanks from both ends, the no-break space of pasted text included. */
    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b' || c == 0x1a;
    }

    @Override
    public String toString() {
        return origin + ": " + key;
    }
}
