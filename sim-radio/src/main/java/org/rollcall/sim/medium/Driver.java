package org.rollcall.sim.medium;

import org.rollcall.hal.Clock;

/**
 * Runs one station's MAC in steps. Between {@link #beginStep} and {@link #endStep} the station is given its events and
 * requests. It may act on its radio then, or later, in {@link #awaitAnswer}; the result is the same.
 */
public interface Driver {
    /** For a MAC in this process, which answers as it is called. */
    Driver AT_ONCE = new Driver() {
        @Override
        public void beginStep(long nowNanos) {}

        @Override
        public boolean endStep() {
            return false;
        }

        @Override
        public void awaitAnswer() {}
    };

    void beginStep(long nowNanos);

    /** Returns whether the answer is still to come. */
    boolean endStep();

    /** Blocks until the answer has come, and carries it out. */
    void awaitAnswer();

    /** The true time of the first step that the station has failed to answer, or {@link Clock#NEVER}. */
    default long unansweredNanos() {
        return Clock.NEVER;
    }
}
