package org.surfaceflow.cli.terminal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. picocli's own guess misses swapped letters and wrong first ones. */
final class Spelling {
    private Spelling() {}

    /** Returns the nearest known word if few slips lie between them; or else one that holds this word, or is in it. */
    static Optional<String> nearest(String word, Collection<String> known) {
        String typed = bare(word);
        Comparator<String> nearness = Comparator.comparingInt(name -> slips(typed, bare(name)));
        return known.stream()
                .filter(name -> slips(typed, bare(name)) <= bare(name).length() / 3)
                .min(nearness)
                .or(() -> known.stream()
                        .filter(name -> holds(bare(name), typed) || holds(typed, bare(name)))
                        .min(nearness));
    }

    private static boolean holds(String word, String part) {
        return part.length() >= 3 && word.contains(part);
    }

    private static String bare(String word) {
        return word.replaceAll("^-+|=.*", "").toLowerCase(Locale.ROOT);
    }

    /** Counts the letters to add, drop, replace or swap: the optimal string alignment distance. */
    private static int slips(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
