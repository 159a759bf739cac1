package org.rollcall.tools.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A scenario as it was typed, before it is checked. */
public final class Draft {
    final Path file;
    final Tree tree;
    final FileLocator locator;

    Draft(Path file, Tree tree) {
        this(file, tree, (name, usual) -> usual.get());
    }

    private Draft(Path file, Tree tree, FileLocator locator) {
        this.file = file;
        this.tree = tree;
        this.locator = locator;
    }

    public Draft locatingFiles(FileLocator locator) {
        return new Draft(file, tree, locator);
    }

    /** With these changes, in order. */
    public Draft with(List<Assignment> changes) {
        Tree changed = tree;
        for (Assignment change : changes) {
            changed = change.applyTo(changed);
        }
        return new Draft(file, changed, locator);
    }

    /** Its content less these top-level keys, in a form that comments, layout and the order of settings do not change. */
    public String canonical(String... leftOut) {
        Map<String, String> parts = entriesOf(tree);
        Stream.of(leftOut).forEach(parts::remove);
        return parts.toString();
    }

    /** The same for each entry under a top-level key. */
    public Map<String, String> canonicalEntries(String key) {
        return new Setting("", tree)
                .entries().entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                        .findFirst()
                        .map(entry -> entriesOf(entry.getValue().value()))
                        .orElse(Map.of());
    }

    /** The order of groups gives them their addresses, so it counts. */
    private static Map<String, String> entriesOf(Tree tree) {
        Map<String, String> entries = new TreeMap<>();
        if (tree instanceof Tree.Mapping mapping) {
            mapping.entries()
                    .forEach((key, entry) -> entries.put(
                            key.toLowerCase(Locale.ROOT),
                            (key.equalsIgnoreCase("groups") && entry.value() instanceof Tree.Mapping groups
                                            ? groups.entries().keySet().toString()
                                            : "")
                                    + textOf(entry.value())));
        }
        return entries;
    }

    private static String textOf(Tree tree) {
        if (tree instanceof Tree.Scalar scalar) {
            return scalar.text().length() + ":" + scalar.text();
        }
        return tree instanceof Tree.Sequence list
                ? list.items().stream().map(Draft::textOf).toList().toString()
                : entriesOf(tree).toString();
    }
}
