package org.rollcall.mac;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.bss.AccessPoint;
import org.rollcall.mac.bss.Client;
import org.rollcall.mac.bss.Parts;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.queue.MessageQueue;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.queue.Router;

/**
 * Makes a station on a timed radio an access point, or a station of one. It is the core's listener, and passes each report
 * to that part, which is built after the core.
 */
final class TimedBssWiring implements StationListener, Router.Queues, AccessPoint.Intake {
    private final BssListener program;
    private StationListener next;
    private @Nullable Core core;

    TimedBssWiring(BssListener program) {
        this.program = program;
        next = program;
    }

    /** For a loop that has not started, and whose core has this listener. */
    TimedLoop attachTo(TimedLoop loop) {
        TimedCore timed = (TimedCore) loop.core;
        core = timed;
        loop.frame.expectDirection(timed.platform.dsFlag ^ (Frame.TO_DS | Frame.FROM_DS));
        boolean isAccessPoint = timed.platform.config.role == StationConfig.ACCESS_POINT;
        // Stations that start together all ask at once, and voice's window of 7 slots could not part a hundred of them.
        Parts parts = new Parts(
                timed.platform, timed, timed.neighbors, program, isAccessPoint ? timed.management() : timed.transfers);
        if (isAccessPoint) {
            AccessPoint accessPoint = new AccessPoint(parts, timed.pool, this, timed.contender, this, loop.machines);
            timed.bss = accessPoint;
            next = accessPoint;
        } else {
            Client client = new Client(parts, timed.pool, this, timed.contender);
            timed.bss = client;
            next = client;
        }
        return loop;
    }

    @Override
    public MessageQueue queueFor(QueuedMessage message) {
        return requireNonNull(core).queueFor(message);
    }

    @Override
    public Admission accept(int id, long destination, byte[] bytes, int offset, int length, SendOptions options) {
        return requireNonNull(core).queue.accept(id, destination, bytes, offset, length, options);
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        next.onDelivered(source, destination, bytes, offset, length);
    }

    @Override
    public void onOutcome(Outcome outcome) {
        next.onOutcome(outcome);
    }
}
