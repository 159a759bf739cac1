package org.rollcall.port;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rollcall.port.Definition.Kind;

/**
 * Lays out the tables of virtual methods anew. TeaVM gives each class the slots of many others. Here two methods share a
 * slot unless some class has both, and a table ends with its last method.
 */
final class MethodTables {
    static final Pattern ENTRY = Pattern.compile("\\.(virt_\\w+) = &(meth_\\w+)");

    private static final Pattern DECLARATION = Pattern.compile("(?m)^ *([\\w*]+ \\(\\*)(virt_\\w+)(\\)\\(.*\\));");
    private static final Pattern PROPERTY = Pattern.compile("(?m)^ *(\\.(?!parent|virt_)\\w+ = .*?),?$");

    private final Map<String, String> types = new HashMap<>();
    private final Map<String, Integer> slots = new LinkedHashMap<>();

    MethodTables(List<Definition> definitions) {
        Map<String, List<BitSet>> owners = new TreeMap<>();
        for (Definition definition : definitions) {
            if (isLayout(definition)) {
                DECLARATION
                        .matcher(definition.text())
                        .results()
                        .forEach(method -> types.put(method.group(2), method.group(1) + "%s" + method.group(3)));
            } else if (definition.kind() == Kind.CLASS) {
                BitSet taken = new BitSet();
                entriesOf(definition)
                        .forEach(entry -> owners.computeIfAbsent(entry.group(1), name -> new ArrayList<>())
                                .add(taken));
            }
        }
        // The commonest go first, so that most tables are short.
        owners.entrySet().stream()
                .sorted(Comparator.comparing(method -> -method.getValue().size()))
                .forEach(method -> slots.put(method.getKey(), takeFreeSlot(method.getValue())));
        // A method of a class that is never made may still be called, in code that never runs.
        types.keySet().stream().sorted().forEach(method -> slots.putIfAbsent(method, 0));
    }

    /** Whether it is TeaVM's type for a table. */
    static boolean isLayout(Definition definition) {
        return definition.kind() == Kind.TYPE && definition.name().endsWith("_VT");
    }

    /** The slot and the type of each method, for {@code TEAVM_METHOD}. */
    String methods() {
        StringBuilder text = new StringBuilder();
        slots.forEach((method, slot) -> text.append("enum { slot_%s = %d };\ntypedef %s;\n"
                .formatted(method, slot, requireNonNull(types.get(method)).formatted("type_" + method))));
        return text.toString();
    }

    String declaration(Definition table) {
        int length = entriesOf(table).stream()
                .mapToInt(entry -> requireNonNull(slots.get(entry.group(1))) + 1)
                .max()
                .orElse(1);
        return "typedef CLASS_TABLE(%d) %2$s_table;\nstatic const %2$s_table %2$s;\n".formatted(length, table.name());
    }

    String definition(Definition table) {
        String properties = PROPERTY.matcher(table.text())
                .results()
                .map(property -> property.group(1))
                .collect(Collectors.joining(", "));
        String methods = entriesOf(table).stream()
                .map(entry -> "    METHOD_ENTRY(%s, %s),\n".formatted(entry.group(1), entry.group(2)))
                .collect(Collectors.joining());
        return "static const %1$s_table %1$s = {\n    .type = {%2$s},\n%3$s};\n"
                .formatted(table.name(), properties, methods);
    }

    private static List<MatchResult> entriesOf(Definition table) {
        return ENTRY.matcher(table.text()).results().toList();
    }

    private static int takeFreeSlot(List<BitSet> tables) {
        BitSet taken = new BitSet();
        tables.forEach(taken::or);
        int slot = taken.nextClearBit(0);
        tables.forEach(table -> table.set(slot));
        return slot;
    }
}
