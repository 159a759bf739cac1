package org.rollcall.tools.fuzz.parser;

/**
 * One thing that a parser did wrong.
 *
 * @param mark what the faults of one kind share if they are likely to have one cause, such as the name of a field
 * @param log what the parser printed on its standard error, for a crash or a hang
 */
record Fault(Kind kind, String mark, String text, String log) {
    /** The first three spoil the whole run of the parser, and the others one line. */
    enum Kind {
        CRASH,
        HANG,
        LINE_COUNT,
        NOT_JSON,
        REJECTION,
        ACCEPTANCE,
        DIFFERENCE
    }

    Fault(Kind kind, String mark, String text) {
        this(kind, mark, text, "");
    }

    boolean isLike(Fault other) {
        return kind == other.kind && mark.equals(other.mark);
    }

    /** Whether it is about what the frame holds, and so says most when the frame is lawful. */
    boolean isMisreading() {
        return kind.compareTo(Kind.REJECTION) >= 0;
    }

    boolean spoilsRun() {
        return kind.compareTo(Kind.LINE_COUNT) <= 0;
    }
}
