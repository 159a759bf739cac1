package org.rollcall.tools.fuzz.parser;

import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.corpus.Specimen;

/**
 * One frame, as a parser gets it.
 *
 * @param flaw null if it is lawful
 * @param source what it can be shrunk from, unless it was read from a file
 */
record ParserInput(
        String hex, Specimen.@Nullable Flaw flaw, @Nullable Specimen source) {
    /** The first byte of the frame, which holds its type and subtype, or -1. */
    int kind() {
        return source == null || source.frame().length == 0 ? -1 : Byte.toUnsignedInt(source.frame()[0]);
    }
}
