package org.rollcall.tools.scenario;

import java.util.List;
import java.util.Map;

/**
 * A YAML document whose scalars are still the text that was typed, so that {@code no} and {@code 010} can be names.
 * Trees never change, so an alias shares its anchor's.
 */
sealed interface Tree {
    /** Where it was written: a file and a line, or a flag. */
    String place();

    /** {@code plain} is false for quoted text, which never means "nothing". */
    record Scalar(String place, String text, boolean plain) implements Tree {}

    record Sequence(String place, List<Tree> items) implements Tree {}

    record Mapping(String place, Map<String, Entry> entries) implements Tree {}

    /** A value, and where its key was written. */
    record Entry(String keyPlace, Tree value) {}
}
