package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The keys of a request to the control port, which are read as a scenario's are. An empty body has none. */
public final class RequestBody {
    private final Section section;

    /** @throws BadInput if it has any other key */
    public RequestBody(String text, String... keys) {
        section = parse(text).section(keys);
    }

    public static void requireEmpty(String text) {
        Setting body = parse(text);
        if (!body.entries().isEmpty()) {
            throw body.error("this takes no keys; send no body");
        }
    }

    /** A time above 0. */
    public Optional<Long> nanos(String key) {
        return section.find(key).map(given -> given.nanos(1, "1 ns"));
    }

    /** A factor, or {@code max} for infinity. */
    public OptionalDouble speed(String key, double least, double most) {
        return section.find(key).stream()
                .mapToDouble(given -> given.is("max")
                        ? Double.POSITIVE_INFINITY
                        : given.number(
                                Unit.COUNT,
                                least,
                                most,
                                BigDecimal.valueOf(least).stripTrailingZeros().toPlainString() + " to " + (long) most
                                        + ", or max"))
                .findFirst();
    }

    private static Setting parse(String text) {
        Tree tree = YamlParser.parse(text, line -> "request");
        return new Setting("", Setting.isNothing(tree) ? new Tree.Mapping("request", Map.of()) : tree);
    }
}
