package org.ionoflow.settings;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the key that a user probably meant. */
final class NearestKey {
    private NearestKey() {}

    static String to(String written, List<Key<?>> keys) {
        String[] parts = written.split("\\.", -1);
        String member = parts.length == 3 ? parts[1].replaceAll("[^a-z0-9_-]", "-") : "NAME";
        return keys.stream()
                .map(key -> key.of(member).name())
                .min(Comparator.comparingInt(name -> distance(written, name)))
                .orElseThrow();
    }

    /** Levenshtein's distance. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
