package org.rollcall.conformance.fuzz;

import static java.util.Objects.requireNonNull;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.rollcall.conformance.corpus.Specimen;

/**
 * Finds the fewest and shortest forgeries that still fail. A trial that fails may cost a timeout and a restart, so the
 * likeliest large steps come first.
 */
final class Shrinker {
    /** Stations have been through most of their states by this reception. */
    private static final int MOST_PLACES = 48;

    private final Predicate<Episode> fails;
    private Episode best;

    private Shrinker(Episode failing, Predicate<Episode> fails) {
        this.fails = fails;
        best = failing;
    }

    static Episode shrink(Episode failing, Predicate<Episode> fails) {
        Shrinker shrinker = new Shrinker(failing, fails);
        // A crash or a hang ends its episode, so the last forgery is the likely cause.
        shrinker.tryLastAlone(1);
        shrinker.dropRuns();
        // The forgeries that are left may only bring one of them to a station in the right state.
        List.copyOf(shrinker.best.forgeries().values()).forEach(forgery -> shrinker.tryAlone(forgery, 0));
        shrinker.tryLastAlone(MOST_PLACES);
        for (int reception : List.copyOf(shrinker.best.forgeries().keySet())) {
            shrinker.shorten(reception);
            shrinker.dropElements(reception);
        }
        return shrinker.best;
    }

    private void tryLastAlone(int places) {
        for (int place = 0; place < places && best.forgeries().size() > 1; place++) {
            tryAlone(best.forgeries().lastEntry().getValue(), place);
        }
    }

    private void tryAlone(String forgery, int reception) {
        if (!best.forgeries().keySet().equals(Set.of(reception))) {
            attempt(new TreeMap<>(Map.of(reception, forgery)));
        }
    }

    /** Ever smaller runs. */
    private void dropRuns() {
        for (int run = best.forgeries().size(); run > 0; run /= 2) {
            for (int end = best.forgeries().size(); end > 0; end -= run) {
                NavigableMap<Integer, String> fewer = new TreeMap<>(best.forgeries());
                List.copyOf(fewer.keySet()).subList(Math.max(0, end - run), end).forEach(fewer::remove);
                attempt(fewer);
            }
        }
    }

    /** Lengths that pass are cheap to try, so it doubles the length from nothing before it halves the gap. */
    private void shorten(int reception) {
        String hex = requireNonNull(best.forgeries().get(reception));
        int failing = hex.equals(Episode.DAMAGED) ? 0 : hex.length() / 2;
        for (int passing = -1; failing - passing > 1; ) {
            int length = Math.min(2 * passing + 2, passing + Math.max(1, (failing - passing) / 3));
            if (attempt(reception, hex.substring(0, 2 * length))) {
                failing = length;
            } else {
                passing = length;
            }
        }
    }

    /** The frame has been cut short already, so only what takes something out of its middle is tried. */
    private void dropElements(int reception) {
        for (boolean shrunk = true; shrunk; ) {
            String hex = requireNonNull(best.forgeries().get(reception));
            shrunk = !hex.equals(Episode.DAMAGED)
                    && Specimen.plain(HexFormat.of().parseHex(hex)).simpler(false).stream()
                            .map(simpler -> HexFormat.of().formatHex(simpler.frame()))
                            .distinct()
                            .anyMatch(other -> !hex.startsWith(other) && attempt(reception, other));
        }
    }

    private boolean attempt(int reception, String forgery) {
        NavigableMap<Integer, String> changed = new TreeMap<>(best.forgeries());
        changed.put(reception, forgery);
        return attempt(changed);
    }

    private boolean attempt(NavigableMap<Integer, String> forgeries) {
        boolean failed = fails.test(best.with(forgeries));
        best = failed ? best.with(forgeries) : best;
        return failed;
    }
}
