package org.rollcall.tools.fuzz;

import org.rollcall.conformance.fuzz.OutsideStation;

/** An outside station that {@code fuzz} has taken hold of. */
public interface FuzzedStation extends OutsideStation, AutoCloseable {
    /** What its command printed before it was last restarted, or else so far. */
    String lastWords();

    /** Whether there is a way to restart it after a crash. */
    boolean canRestart();

    @Override
    void close();
}
