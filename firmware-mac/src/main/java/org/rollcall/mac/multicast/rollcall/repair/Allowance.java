package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;

/** When a sender's {@link AirShare} lets it call about a window, and what it does when its queue fills meanwhile. */
final class Allowance {
    /** A sender that gives way keeps this part of its queue free. A queue too short for that never does. */
    private static final int FREE_SHARE = 8;

    private static final int PARTS = 256;

    private final Mac mac;
    private final Link link;
    private final AirShare share;
    private final Demand demand;
    private final Flights flights;

    /** The part of its next first call's cost that it saves up beforehand. It is drawn, so that a crowd does not call in step. */
    private int savedPart;

    Allowance(Mac mac, Link link, AirShare share, Demand demand, Flights flights) {
        this.mac = mac;
        this.link = link;
        this.share = share;
        this.demand = demand;
        this.flights = flights;
        savedPart = mac.maxMessages() == 0 ? 0 : mac.random(PARTS);
        if (link.isTimed()) {
            share.fill();
        }
    }

    /** A call begins, for the sake of this window. */
    void onCall(Flight lead) {
        savedPart = lead.rounds == 0 && share.isCrowd() ? mac.random(PARTS) : savedPart;
    }

    /** Ends the oldest messages if the queue is nearly full and they are to give way. Returns whether it tried. */
    boolean giveWay() {
        int queue = Flights.mostMessages(mac);
        if (!givesWay() || (flights.messages() <= queue - queue / FREE_SHARE && !isOutOfWindows())) {
            return false;
        }
        // Several at once, so that a steady program which was taken for another shows itself by filling them.
        flights.makeRoom(2 * queue / FREE_SHARE);
        return true;
    }

    /** Whether messages wait for a window, and only the share keeps the oldest from ending. */
    private boolean isOutOfWindows() {
        return flights.waiting() > 0 && flights.size() > 0 && !flights.get(0).isAsked() && !isSolvent(flights.get(0));
    }

    /** In a crowd, the repairs that were asked for come out of the share. */
    boolean isCharged(Flight flight) {
        return flight.isAnswered() && flight.isRepaired && share.isCrowd() && !demand.isSteady();
    }

    boolean putsRoundsFirst() {
        return demand.isSteady() || (!share.isCrowd() && share.isBusy(mac.nowNanos()));
    }

    /** In a crowd, a message that has been sent gives its place up to a new one, rather than have that refused. */
    private boolean givesWay() {
        return share.isCrowd() && !demand.isSteady() && Flights.mostMessages(mac) >= FREE_SHARE;
    }

    /** Any other sender that is running out of room goes beyond its share. */
    boolean isAffordable(Flight flight) {
        return demand.isSteady() || isSolvent(flight) || (!givesWay() && isPressed());
    }

    boolean isSolvent(Flight flight) {
        return solventNanos(flight) == mac.nowNanos();
    }

    /** When the share will allow a window's next step. Its later rounds may run into debt, which puts the next window's off. */
    long solventNanos(Flight flight) {
        if (flight.isAnswered()) {
            return share.isCrowd() ? share.solventNanos(-share.overdraftNanos(), mac.nowNanos()) : mac.nowNanos();
        }
        long savedNanos = 0;
        int place = flight.window().live().next(0);
        // Stations that start together would all call before they have heard one another.
        boolean mayBeCrowd = !link.isTimed() && !share.isMeasured();
        if ((share.isCrowd() || mayBeCrowd) && !demand.isSteady() && place != Bitmap.NONE) {
            Message message = flight.window().get(place);
            savedNanos = link.askingNanos(message.memberCount(), message.lifetimeNanos())
                    * (mayBeCrowd ? PARTS : savedPart)
                    / PARTS;
        }
        return share.solventNanos(savedNanos, mac.nowNanos());
    }

    private boolean isPressed() {
        return flights.size() == flights.capacity() || 4 * flights.messages() >= 3 * Flights.mostMessages(mac);
    }
}
