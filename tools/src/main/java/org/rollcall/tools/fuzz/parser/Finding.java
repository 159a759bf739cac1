package org.rollcall.tools.fuzz.parser;

import java.util.List;

/**
 * A fault of a parser, and the smallest input found that shows it.
 *
 * @param frames how many of the frames showed such a fault
 * @param lawful how many of those were lawful
 * @param companions other fields that differ only in those frames
 * @param repeats whether the input showed it when it was tried again
 */
record Finding(
        Fault fault, List<ParserInput> inputs, long frames, long lawful, List<String> companions, boolean repeats) {
    Finding and(Finding same) {
        return new Finding(fault, inputs, frames + same.frames, lawful + same.lawful, companions, repeats);
    }
}
