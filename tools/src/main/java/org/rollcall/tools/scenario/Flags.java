package org.rollcall.tools.scenario;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.rollcall.hal.Standard;
import org.rollcall.sim.scenario.Scenario;

/** Reads the values of flags as scenarios read theirs. */
public final class Flags {
    private Flags() {}

    /** A rate in kb/s. */
    public static int rateKbps(String flag, String text) {
        return (int) setting(flag, text).whole(Unit.RATE, 1, 1_000_000);
    }

    public static double metres(String flag, String text) {
        return setting(flag, text).number(Unit.DISTANCE, 0, 100_000, "0 to 100 km");
    }

    public static Standard standard(String flag, String text) {
        return PhyReader.standardOf(setting(flag, text));
    }

    /** The names of the stations that these names and patterns pick, each once. */
    public static List<String> stations(String flag, List<String> patterns, Scenario scenario) {
        Names names = Names.of(scenario);
        return patterns.stream()
                .flatMap(pattern -> names.stations(setting(flag, pattern.strip())).stream())
                .distinct()
                .map(station -> scenario.stations().get(station).name())
                .toList();
    }

    /** One of some words, exactly as it is listed. */
    public static String oneOf(String flag, String text, Collection<String> known) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (!known.contains(word)) {
            throw setting(flag, text)
                    .error("unknown value " + Suggestions.quote(text) + "; " + Suggestions.mend(text, known));
        }
        return word;
    }

    /** A constant, by its name in lower case. */
    public static <E extends Enum<E>> E constant(String flag, String text, Class<E> type) {
        String[] names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toArray(String[]::new);
        return Enum.valueOf(type, setting(flag, text).choice(names).toUpperCase(Locale.ROOT));
    }

    private static Setting setting(String flag, String text) {
        return new Setting("", new Tree.Scalar(flag, text, false));
    }

    public static long nanos(String flag, String text) {
        return setting(flag, text).nanos();
    }

    /** A time of at least a second, or {@code none}. */
    public static Duration timeout(String flag, String text) {
        Setting setting = setting(flag, text);
        return Duration.ofNanos(setting.is("none") ? Long.MAX_VALUE : setting.nanos(1_000_000_000, "none, or 1 s"));
    }
}
