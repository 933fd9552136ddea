package corefall.core.text;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the word that a user probably meant, for messages. */
public final class Spelling {
    private Spelling() {}

    /** {@code "; did you mean X?"}, or nothing if no known word is close. */
    public static String suggestion(String typed, Collection<String> known) {
        String closest = closest(typed, known);
        return closest == null ? "" : "; did you mean " + closest + "?";
    }

    /** The known word that is fewest slips away, else one that holds the typed word or lies in it, else null. */
    public static @Nullable String closest(String typed, Collection<String> known) {
        String word = typed.toLowerCase(Locale.ROOT);
        int fewest = Math.min(word.length() / 3, 2) + 2;
        String best = null;
        for (String candidate : known) {
            String other = candidate.toLowerCase(Locale.ROOT);
            int slips = Math.abs(word.length() - other.length()) < fewest ? distance(word, other) : fewest;
            if (slips < fewest && slips < Math.max(word.length(), other.length())) {
                fewest = slips;
                best = candidate;
            }
        }
        for (String candidate : known) {
            String other = candidate.toLowerCase(Locale.ROOT);
            boolean nested = other.contains(word) || word.contains(other);
            if (best == null && nested && Math.min(word.length(), other.length()) >= 3) {
                best = candidate;
            }
        }
        return best;
    }

    /** As much of a user's text as a message should quote. */
    public static String excerpt(String text) {
        return text.length() <= 80 ? text : text.substring(0, 77) + "...";
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
