package org.rollcall.host.node;

import org.rollcall.hal.Standard;
import org.rollcall.mac.host.SendOptions;

/** Requests to a station. What comes of them goes to its {@link HostListener}. */
public interface HostPort {
    /** Starts a new MAC that remembers nothing. */
    void boot(StationSetup setup);

    void stop();

    void setPosition(int xCentimetres, int yCentimetres);

    void addNeighbor(long address, int xCentimetres, int yCentimetres);

    /** Another station has a PHY unlike this one's. */
    void setNeighborPhy(long address, Standard standard, int widthMhz, int streams);

    /** A station, this one or a neighbour, joins or leaves a group. */
    void setMember(long station, long group, boolean member);

    void send(int id, long destination, byte[] bytes, int length, SendOptions options);

    /** To an access point: a station is another access point, or has associated with one. */
    void setElsewhere(long station);

    /** To an access point: a message from another. */
    void relay(long source, long destination, byte[] bytes);

    void reportCounters();

    /** The scenario has a station or a group of this name. Only a program needs to know, and whether a program may move it. */
    default void addName(String name, long address, boolean movable) {}

    /** Says whether its program may act in this step. Once told either, it acts in no other step, so that a run can be repeated. */
    default void giveTurn(boolean now) {}
}
