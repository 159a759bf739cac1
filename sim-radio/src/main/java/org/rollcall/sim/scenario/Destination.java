package org.rollcall.sim.scenario;

/** Where a flow's messages go. */
public sealed interface Destination {
    record ToStation(int station) implements Destination {}

    record ToGroup(int group) implements Destination {}

    record Broadcast() implements Destination {}

    /** The station after the sender in the scenario's list, wrapping. */
    record Next() implements Destination {}

    /** This many of the sender's neighbours, drawn for each message. The frames go to the broadcast address. */
    record SomeNeighbors(int count) implements Destination {}
}
