package org.rollcall.mac.protocol;

/**
 * The core of a station, as a protocol sees it. It has one interface for each job, so read those that you need.
 *
 * <ul>
 *   <li>To set up: {@link StationInfo} and {@link Capacities}. Call the methods that begin with {@code new} only then.
 *   <li>To send: {@link Airtimes}, and either {@link Sending} or, for exact times and replies, {@link TimedAccess}.
 *   <li>To receive: {@link Groups} and {@link Delivery}.
 *   <li>For timers, random numbers and counters: {@link Environment}.
 * </ul>
 */
public interface Mac extends StationInfo, Capacities, Environment, Airtimes, Groups, Sending, Delivery, TimedAccess {
    /** Stands for the index of a group that the station has no entry for. */
    int NO_GROUP = -1;

    /** For start only. Each frame from it resets the contention window, as a group frame does. */
    default PacketChannel newPacketChannel(PacketChannel.User user) {
        return new TimedPacketChannel(this, user, NextWindow.RESET);
    }
}
