package org.rollcall.host.program;

/** Runs a station's MAC, and the {@link Program} above it, on whatever carries its frames. */
public interface StationLoop extends StationBell, AutoCloseable {
    /** Returns when the station has ended. */
    void serve();

    @Override
    void close();
}
