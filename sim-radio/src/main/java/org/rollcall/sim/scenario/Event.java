package org.rollcall.sim.scenario;

import org.rollcall.sim.physics.Position;

/** A change to a running network. A scenario may plan it, or it may arrive while the run is under way. */
public sealed interface Event {
    /** Starts a new MAC, which remembers nothing. A station that is running is stopped first. */
    record Start(int station) implements Event {}

    record Stop(int station) implements Event {}

    /** A station joins or leaves the group that has this address. */
    record SetMember(int station, long group, boolean member) implements Event {}

    /** Moves a station whose movement is external. A height that is not a number stays as it is. */
    record Move(int station, Position position) implements Event {}

    /** Gives a station a step, in which the program above it can act. */
    record Step(int station) implements Event {}

    /** A process has taken a station's name. The station starts unless the scenario has it stopped. */
    record Connect(int station, boolean hasProgram) implements Event {}

    /** A station's process answers no more steps, so its radio goes off at the next. Nobody has noticed yet. */
    record Hang(int station) implements Event {}

    /** A station's process is known to be gone, and its messages with it. */
    record Disconnect(int station) implements Event {}

    /** Ends the run before its duration is over. */
    record End() implements Event {}
}
