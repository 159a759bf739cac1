package org.rollcall.sim.scenario;

/**
 * Something that is done to a station. Events at one time happen in the order of the list.
 *
 * @param group for joining and leaving
 */
public record Event(long atNanos, Kind kind, int station, int group) {
    /** What is done. Starting a running station restarts it. */
    public enum Kind {
        STOP,
        START,
        JOIN,
        LEAVE
    }
}
