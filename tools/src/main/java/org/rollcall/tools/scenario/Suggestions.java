package org.rollcall.tools.scenario;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** What a mistyped word may have been meant to be. */
public final class Suggestions {
    /** Enough for all the keys of any section. */
    private static final int MOST_LISTED = 32;

    private static final int MOST_SHOWN_CHARACTERS = 80;

    private Suggestions() {}

    /** The nearest known word if one is near, or else the choice. */
    public static String mend(String typed, Collection<String> known) {
        String word = typed.toLowerCase(Locale.ROOT);
        LevenshteinDistance near = new LevenshteinDistance(Math.min(5, Math.max(2, word.length() / 3)));
        String best = null;
        int bestDistance = Integer.MAX_VALUE;
        for (String candidate : known) {
            String lower = candidate.toLowerCase(Locale.ROOT);
            int distance = near.apply(word, lower);
            if (distance < 0
                    && word.length() > 2
                    && lower.length() > 2
                    && (lower.contains(word) || word.contains(lower))) {
                distance = near.getThreshold() + 1;
            }
            if (distance >= 0 && distance < bestDistance && distance < Math.max(word.length(), lower.length())) {
                best = candidate;
                bestDistance = distance;
            }
        }
        if (best != null) {
            return "did you mean '" + best + "'?";
        }
        if (known.isEmpty()) {
            return "there is none to choose from, so leave it out";
        }
        return "use one of: " + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (known.size() > MOST_LISTED ? ", ..." : "");
    }

    /** A user's text in quotes, short and on one line. */
    public static String quote(String text) {
        String shown = text.length() > MOST_SHOWN_CHARACTERS ? text.substring(0, MOST_SHOWN_CHARACTERS) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }
}
