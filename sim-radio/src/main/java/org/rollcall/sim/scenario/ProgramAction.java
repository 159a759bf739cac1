package org.rollcall.sim.scenario;

import org.rollcall.mac.host.SendOptions;

/** Something that a real program did to its station, which a replay does in its place. */
public sealed interface ProgramAction {
    /** The message begins with its LLC/SNAP header. */
    @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
    record Send(long destination, byte[] message, SendOptions options) implements ProgramAction {}

    /** So many messages were refused before they came to the station. */
    record Refuse(long destination, int count) implements ProgramAction {}

    record Join(long group, boolean member) implements ProgramAction {}

    /** The station is now woken, or no longer, by the frames between other stations. */
    record Overhear(boolean on) implements ProgramAction {}
}
