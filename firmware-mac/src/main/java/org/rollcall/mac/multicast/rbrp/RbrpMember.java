package org.rollcall.mac.multicast.rbrp;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/**
 * Any station but a requester objects to a reservation slot in which it sensed two requests, or one that it could not
 * read.
 */
final class RbrpMember implements Member, Timer.Listener {
    private final Mac mac;
    private final Cycle cycle;
    private final Timer timer;
    private final Frame conflict = new Frame(CodedControl.BYTES);
    private long busyNanos;

    // The last reservation slot that had requests.
    private long reservationNanos = Clock.NEVER;
    private int sensed;

    private long readNanos = Long.MIN_VALUE;

    RbrpMember(Mac mac, Cycle cycle) {
        this.mac = mac;
        this.cycle = cycle;
        timer = mac.newTimer(this);
    }

    @Override
    public int wakeOn() {
        return Wake.IDLE;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        readNanos = reception.endNanos();
        return false;
    }

    /** Requests that collide are known by when their energy comes, and by how long it lasts. */
    @Override
    public void onCarrier(boolean busy, long atNanos) {
        if (busy) {
            busyNanos = atNanos;
            return;
        }
        long slotNanos = cycle.reservationOfRequest(busyNanos);
        if (slotNanos != Clock.NEVER && Math.abs(atNanos - busyNanos - cycle.requestNanos) < cycle.guardNanos) {
            sensed = slotNanos == reservationNanos ? sensed + 1 : 1;
            reservationNanos = slotNanos;
            timer.set(slotNanos + cycle.untilObjectionNanos - mac.leadNanos());
        }
    }

    @Override
    public void onTimer() {

        if ((sensed > 1 || readNanos < reservationNanos)
                && cycle.requestedNanos != reservationNanos
                && mac.canReply()) {
            mac.reply(
                    CodedControl.write(conflict, CodePoints.CONTROL_CONFLICT, mac.address(), 0),
                    mac.controlRate(),
                    mac.nowNanos() + mac.leadNanos());
        }
    }
}
