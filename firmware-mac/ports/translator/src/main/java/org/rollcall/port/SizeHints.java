package org.rollcall.port;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the C compiler where speed is worth flash. A frame that follows another after a SIFS needs much inlining, so
 * what the end of a frame can reach is left fast, and the rest is made small.
 */
final class SizeHints {
    private static final List<String> FRAME_ENDS = List.of(
            "rc_java_received", "rc_java_subchannel_frame", "rc_java_damaged", "rc_java_idle", "rc_java_transmitted");

    /** The JDK's and TeaVM's own. */
    private static final Pattern LIBRARIES = Pattern.compile("(meth_(j[lu]r?|otr)|supertypeof)_.*");

    /** A loop, or a 64-bit product, which takes many instructions on a small processor and gains little by inlining. */
    private static final Pattern LONG_WORK = Pattern.compile("while \\(1\\)|\\* INT64_C\\(\\d{12}");

    private final Set<String> urgent = new HashSet<>(FRAME_ENDS);
    private final Set<String> inProtocols;

    /** Follows the calls in all of the generated C. A virtual call may reach every method that fills its slot. */
    SizeHints(List<Definition> definitions, Set<String> inProtocols) {
        this.inProtocols = inProtocols;
        Map<String, List<String>> calls = new HashMap<>();
        for (Definition definition : definitions) {
            if (definition.kind() == Definition.Kind.FUNCTION) {
                calls.put(definition.name(), definition.mentions());
            }
            for (Matcher entry = MethodTables.ENTRY.matcher(definition.text()); entry.find(); ) {
                calls.computeIfAbsent(entry.group(1), name -> new ArrayList<>()).add(entry.group(2));
            }
        }
        Deque<String> toFollow = new ArrayDeque<>(FRAME_ENDS);
        while (!toFollow.isEmpty()) {
            calls.getOrDefault(toFollow.remove(), List.of()).stream()
                    .filter(urgent::add)
                    .forEach(toFollow::add);
        }
    }

    /** What goes before a function's declaration. */
    String of(Definition function) {
        if (LIBRARIES.matcher(function.name()).matches()) {
            return "";
        }
        if (!urgent.contains(function.name())) {
            return "RC_COLD ";
        }
        return inProtocols.contains(function.name())
                        && LONG_WORK.matcher(function.text()).find()
                ? "RC_NOINLINE "
                : "";
    }
}
