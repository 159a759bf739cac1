package org.rollcall.tools.fuzz.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The faults that a search has met so far, none of them shrunk. They are saved as they come, since it may be interrupted. */
final class EarlyFindings {
    /** Past this, a fault is kept without the frames before its own, so that the file stays small enough to be read. */
    private static final int MOST_HEX_DIGITS = 1_000_000;

    private final Consumer<List<Finding>> saver;
    private final List<Finding> findings = new ArrayList<>();
    private long hexDigits;
    private int saved;

    EarlyFindings(Consumer<List<Finding>> saver) {
        this.saver = saver;
    }

    /** Finding the frame to blame takes many more runs, so the whole batch is saved until then. */
    void onSpoiltRun(Fault fault, List<ParserInput> batch) {
        if (findings.stream().noneMatch(earlier -> earlier.fault().isLike(fault))) {
            saver.accept(Stream.concat(findings.stream(), Stream.of(unshrunk(fault, batch)))
                    .toList());
        }
    }

    /** The last of the frames showed a new fault. */
    void add(Fault fault, List<ParserInput> upToIt) {
        hexDigits += upToIt.stream().mapToInt(input -> input.hex().length()).sum();
        findings.add(unshrunk(fault, hexDigits <= MOST_HEX_DIGITS ? upToIt : List.of(Suspect.last(upToIt))));
    }

    void saveIfNew() {
        if (findings.size() > saved) {
            saved = findings.size();
            saver.accept(List.copyOf(findings));
        }
    }

    private static Finding unshrunk(Fault fault, List<ParserInput> inputs) {
        return new Finding(fault, inputs, 1, Suspect.last(inputs).flaw() == null ? 1 : 0, List.of(), false);
    }
}
