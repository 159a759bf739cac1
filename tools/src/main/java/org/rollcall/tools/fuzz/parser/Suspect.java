package org.rollcall.tools.fuzz.parser;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The frames that showed faults of one sort, before any is shrunk. */
final class Suspect {
    final Fault fault;

    /** The other fields that are put down to this fault. */
    final List<String> companions = new ArrayList<>();

    private final BitSet frames = new BitSet();

    /** The shortest frame that showed it, after those that went before it in its batch. */
    private List<ParserInput> history = List.of();

    private long lawful;

    Suspect(Fault fault) {
        this.fault = fault;
    }

    /** The last of the frames showed it, and has this number in the search. */
    void add(int number, List<ParserInput> upToIt) {
        frames.set(number);
        lawful += last(upToIt).flaw() == null ? 1 : 0;
        if (history.isEmpty()
                || last(upToIt).hex().length() < last(history).hex().length()) {
            history = upToIt;
        }
    }

    List<ParserInput> history() {
        return history;
    }

    int count() {
        return frames.cardinality();
    }

    long lawful() {
        return lawful;
    }

    boolean isOnlyIn(Suspect other) {
        return frames.stream().allMatch(other.frames::get);
    }

    static ParserInput last(List<ParserInput> inputs) {
        return inputs.get(inputs.size() - 1);
    }
}
