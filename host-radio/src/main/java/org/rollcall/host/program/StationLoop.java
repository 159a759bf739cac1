package org.rollcall.host.program;

/** Runs a station's MAC, and the {@link Program} above it, on whatever carries its frames. */
public interface StationLoop extends AutoCloseable {
    /** Returns when the station has ended. */
    void serve();

    /** From any thread: the program may want a step. */
    void wake();

    /** From any thread: the station is to end. */
    void leave();

    @Override
    void close();
}
