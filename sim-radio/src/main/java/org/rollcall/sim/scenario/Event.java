package org.rollcall.sim.scenario;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.medium.Injection;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;

/** A change to a running network. A scenario may plan it, or it may arrive while the run is under way. */
public sealed interface Event {
    /** Starts a new MAC, which remembers nothing. A station that is running is stopped first. */
    record Start(int station) implements Event {}

    record Stop(int station) implements Event {}

    /** A station joins or leaves the group that has this address. */
    record SetMember(int station, long group, boolean member) implements Event {}

    /** Puts a station somewhere, where it stays. A height that is not a number stays as it is. */
    record Move(int station, Position position) implements Event {}

    /** Changes one of the chances with which the channel damages frames. */
    record SetLoss(ErrorRates.Kind kind, double chance) implements Event {}

    record SetBursts(ErrorRates.@Nullable Bursts bursts) implements Event {}

    /** Sets the loss of one direction between two stations. A table of links gains the link if it lacks it. */
    record SetLink(Propagation.Link link) implements Event {}

    /**
     * Puts a frame on the air that no station's MAC sent.
     *
     * @param fields the frame as it was given, in JSON
     */
    record Inject(Injection injection, String fields) implements Event {}

    /** A step in which the program above a station may act, with what it did then. */
    record Turn(int station, List<ProgramAction> actions) implements Event {}

    /** A process has taken a station's name. The station starts unless the scenario has it stopped. */
    record Connect(int station, boolean hasProgram) implements Event {}

    /** A station's process answers no more steps, so its radio goes off at the next. Nobody has noticed yet. */
    record Hang(int station) implements Event {}

    /** A station's process is known to be gone, and its messages with it. */
    record Disconnect(int station) implements Event {}

    /** Ends the run before its duration is over. */
    record End() implements Event {}
}
