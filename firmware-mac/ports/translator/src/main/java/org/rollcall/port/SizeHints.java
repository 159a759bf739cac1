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

    private static final Pattern FUNCTION =
            Pattern.compile("(?m)^([\\w*]+ ((?:meth_|rc_java_)\\w+)\\(.*\\)) \\{\n((?s:.*?))^}");
    private static final Pattern CALL = Pattern.compile("\\b(?:meth|virt)_\\w+");
    private static final Pattern TABLE_ENTRY = Pattern.compile("\\.(virt_\\w+) = &(meth_\\w+)");

    private static final Pattern LIBRARIES = Pattern.compile("classes/(java|org/teavm)/.*");
    private static final Pattern PROTOCOLS = Pattern.compile(".*/mac/(multicast|family|window|erasure)/.*");

    /** A loop, or a 64-bit product, which takes many instructions on a small processor and gains little by inlining. */
    private static final Pattern LONG_WORK = Pattern.compile("while \\(1\\)|\\* INT64_C\\(\\d{12}");

    private final Set<String> urgent = new HashSet<>(FRAME_ENDS);

    /** Follows the calls in all of the generated C. A virtual call may reach every method that fills its slot. */
    SizeHints(Iterable<String> sources) {
        Map<String, List<String>> calls = new HashMap<>();
        for (String source : sources) {
            for (Matcher function = FUNCTION.matcher(source); function.find(); ) {
                List<String> called = calls.computeIfAbsent(function.group(2), name -> new ArrayList<>());
                CALL.matcher(function.group(3)).results().forEach(call -> called.add(call.group()));
            }
            for (Matcher entry = TABLE_ENTRY.matcher(source); entry.find(); ) {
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

    /** The declarations that go before one file. */
    String before(String file, String source) {
        if (LIBRARIES.matcher(file).matches()) {
            return "";
        }
        StringBuilder hints = new StringBuilder();
        for (Matcher function = FUNCTION.matcher(source); function.find(); ) {
            if (!urgent.contains(function.group(2))) {
                hints.append("__attribute__((cold)) ").append(function.group(1)).append(";\n");
            } else if (PROTOCOLS.matcher(file).matches()
                    && LONG_WORK.matcher(function.group()).find()) {
                hints.append("__attribute__((noinline)) ")
                        .append(function.group(1))
                        .append(";\n");
            }
        }
        return hints.toString();
    }
}
