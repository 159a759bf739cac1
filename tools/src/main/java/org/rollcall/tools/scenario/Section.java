package org.rollcall.tools.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A mapping with a fixed set of keys, in any letter case. An unknown key is refused as the section is opened. */
final class Section {
    private final Setting whole;
    private final Map<String, Tree.Entry> entries = new HashMap<>();

    Section(Setting whole, List<String> knownKeys) {
        this.whole = whole;
        whole.entries().forEach((typed, entry) -> {
            String key = typed.toLowerCase(Locale.ROOT);
            if (!knownKeys.contains(key)) {
                String mend = mend(key, knownKeys);
                String within = whole.key().isEmpty() ? "" : " in " + whole.key();
                throw new BadInput(
                        entry.keyPlace() + ": unknown key " + Suggestions.quote(typed) + within + "; " + mend);
            }
            Tree.Entry earlier = entries.put(key, entry);
            if (earlier != null) {
                throw Setting.givenTwice(entry.keyPlace(), whole.keyOf(key), earlier.keyPlace());
            }
        });
    }

    private static String mend(String key, List<String> knownKeys) {
        if (key.contains(":")) {
            return "put a space after the colon";
        }
        if (key.matches("\\d.*")) {
            return "in braces a comma begins a new key, so write decimals with a point";
        }
        if (key.matches(".*\\[\\d*]")) {
            return "reach into a list with a dot, as in traffic.0.size";
        }
        return key.equals("rate") && knownKeys.contains("per-second")
                ? "did you mean 'per-second'?"
                : Suggestions.mend(key, knownKeys);
    }

    Setting whole() {
        return whole;
    }

    /** A key that is left empty, or is null, counts as absent. */
    Optional<Setting> find(String key) {
        return given(key).filter(setting -> !Setting.isNothing(setting.tree()));
    }

    /** Here {@code null} is a word like any other, so that it can be a name. */
    Setting require(String key, String example) {
        return given(key)
                .filter(setting -> !setting.is(""))
                .orElseThrow(
                        () -> whole.error("'" + key + "' is missing; add it, such as `" + key + ": " + example + "`"));
    }

    List<Setting> items(String key) {
        return find(key).map(Setting::items).orElse(List.of());
    }

    /** A section below this one; it is empty if it is absent. */
    Section section(String key, String... knownKeys) {
        Tree empty = new Tree.Mapping(whole.tree().place(), Map.of());
        return find(key).orElse(new Setting(whole.keyOf(key), empty)).section(knownKeys);
    }

    /** Warns of each of these keys that is present. */
    void warnUnused(Consumer<String> warnings, String because, String... keys) {
        for (String key : keys) {
            find(key).ifPresent(setting -> warnings.accept(setting.describe("has no effect " + because)));
        }
    }

    private Optional<Setting> given(String key) {
        return Optional.ofNullable(entries.get(key)).map(entry -> new Setting(whole.keyOf(key), entry.value()));
    }
}
