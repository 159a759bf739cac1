package org.rollcall.host.capture.fields;

import java.util.List;

/** A field cannot be written. The message names it, and says what it may be. */
public final class FieldException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String stray;
    private final transient List<String> known;

    public FieldException(String message) {
        this(message, "", List.of());
    }

    FieldException(String message, String stray, List<String> known) {
        super(message);
        this.stray = stray;
        this.known = known;
    }

    /** The word that was not understood, if that is the fault. */
    public String stray() {
        return stray;
    }

    /** What could stand in its place; empty for other faults. */
    public List<String> known() {
        return known;
    }
}
