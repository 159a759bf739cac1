package org.rollcall.sim.api;

import java.util.Arrays;
import java.util.Locale;
import org.rollcall.mac.frame.Category;

/** How urgent a message is, least first. A station before 802.11n, or on a packet radio, takes all as best effort. */
public enum AccessCategory {
    BACKGROUND,
    BEST_EFFORT,
    VIDEO,
    VOICE;

    /** The words that scenarios and requests use, in this order. */
    public static String[] words() {
        return Arrays.stream(values()).map(AccessCategory::word).toArray(String[]::new);
    }

    /** Throws an {@link IllegalArgumentException} unless it is one of the {@link #words}. */
    public static AccessCategory ofWord(String word) {
        return Arrays.stream(values())
                .filter(category -> category.word().equals(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("`category` is one of " + String.join(", ", words())));
    }

    /** From its {@link #number}. */
    public static AccessCategory ofNumber(int number) {
        return values()[Category.rank(number)];
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Its number in {@link Category}. */
    public int number() {
        return Category.ofRank(ordinal());
    }
}
