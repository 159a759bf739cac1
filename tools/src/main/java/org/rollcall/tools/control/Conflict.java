package org.rollcall.tools.control;

/** A request is well formed, and the run's present state does not allow it. Nothing has changed. */
public final class Conflict extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Conflict(String message) {
        super(message);
    }
}
