package org.rollcall.mac.queue;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.support.Platform;

/**
 * Stands before the queues of an access point, or of one of its stations. A message enters a queue once it has a next hop, and
 * until then waits here, where it holds up no other. A queue sees a message for the access point to relay as unicast to it.
 */
public final class Router implements Timer.Listener {
    /** Finds a message's queue. */
    public interface Queues {
        MessageQueue queueFor(QueuedMessage message);
    }

    /** What is kept of one place of the pool. Those in use are linked in the order of their acceptance. */
    static final class Route {
        final QueuedMessage message;
        long source;
        long destination;

        /** When it stops waiting for a next hop; {@link #UNDECIDED} before it has begun to. */
        long untilNanos;

        @Nullable
        Route earlier;

        @Nullable
        Route later;

        Route(QueuedMessage message) {
            this.message = message;
        }
    }

    private static final long UNDECIDED = Long.MIN_VALUE;

    private final Platform platform;
    private final Neighbors neighbors;
    private final Routes routes;
    private final Queues queues;
    private final Link link;
    private final Timer timer;
    private final long address;

    private @Nullable Route oldest;
    private @Nullable Route newest;

    /** The first that has not been looked at since it was accepted, or since the routes changed. */
    private @Nullable Route unseen;

    /** Of the message that is being accepted. */
    private long source;

    private final int[] own = new int[Category.COUNT];
    private final int[] relayed = new int[Category.COUNT];

    private long dueNanos = Clock.NEVER;
    private long wireFreeNanos;
    private boolean hasChanged;

    /** For start only, while the pool is unused. */
    public Router(Platform platform, Neighbors neighbors, MessagePool pool, Queues queues, Link link, Routes routes) {
        this.platform = platform;
        this.neighbors = neighbors;
        this.queues = queues;
        this.link = link;
        this.routes = routes;
        address = platform.config.address;
        source = address;
        timer = platform.timers.add(this);
        for (QueuedMessage place = pool.firstFree(); place != null; place = place.next) {
            adopt(place);
        }
        pool.router = this;
    }

    /** Gives a new place of the pool its route. */
    void adopt(QueuedMessage place) {
        place.route = new Route(place);
    }

    /** Names the source of the messages that are accepted from now on. */
    public void setSource(long station) {
        source = station;
    }

    /** Whether that source's messages have used up their places in a category. Those of all other stations share theirs. */
    public boolean isFull(int category) {
        return source == address
                ? own[category] == platform.config.queueCapacity
                : relayed[category] == platform.config.relayCapacity;
    }

    /** A next hop has come or gone. */
    public void onRoutesChanged() {
        hasChanged = true;
    }

    @Override
    public void onTimer() {
        dueNanos = Clock.NEVER;
        hasChanged = true;
    }

    /** Gives each message to its next hop. As with a lifetime, none leaves a queue during an exchange. */
    public void run(long nowNanos) {
        if (hasChanged) {
            if (link.isInUse()) {
                return;
            }
            hasChanged = false;
            unseen = oldest;
            // What a new next hop can read decides a message's queue.
            platform.rates.settle();
        }
        for (Route route = unseen; route != null; route = unseen) {
            unseen = route.later;
            if (route.message.queue != null) {
                review(route);
            }
            if (route.message.queue == null && route.destination != Address.NONE) {
                place(route, nowNanos);
            }
        }
    }

    /** Ends the messages that are in no queue. */
    public void stop() {
        unseen = oldest;
        for (Route route = unseen; route != null; route = unseen) {
            unseen = route.later;
            if (route.message.queue == null) {
                route.message.isStopped = true;
                end(route, Claim.FAILED, Reason.STOPPED);
            }
        }
    }

    /** Makes an outcome speak of the message's own destination, and returns its source. */
    public long onEnded(Outcome outcome) {
        QueuedMessage message = (QueuedMessage) outcome;
        Route route = message.route();
        if (message.destination != route.destination) {
            message.destination = route.destination;
            message.roll.replaceFirst(null, route.destination);
            message.roll.passOn();
        }
        unlink(route);
        return route.source;
    }

    /** Its roll only names those that it is for, until it has a next hop. */
    void take(QueuedMessage message, SendOptions options) {
        Route route = message.route();
        route.source = source;
        route.destination = message.destination;
        message.address3 = platform.dsFlag == Frame.TO_DS ? message.destination : source;
        Address.write(message.payload, message.length, source);
        message.onlyExpected = options.onlyExpected;
        boolean isUnicast = message.slot == Neighbors.UNICAST_SLOT;
        message.listNanos = isUnicast ? QueuedMessage.LISTED : Clock.NEVER;
        if (isUnicast) {
            message.roll.addUnlisted(message.destination);
        }
        for (int i = 0; Address.isGroup(message.destination) && i < options.expectedCount; i++) {
            if (!isUnicast) {
                message.roll.addUnlisted(options.expected[i]);
            } else if (!message.roll.contains(options.expected[i])) {
                // Settled, so that no sender asks it. It gets its claim when the message ends.
                message.roll.addUnknown(options.expected[i]);
            }
        }
        link(route);
        beginWait(route);
        if (!isUnicast && source == address) {
            routes.toWire(source, message);
        }
    }

    /** Takes a message back if its next hop has changed. One that the old hop may have got must not be sent again. */
    private void review(Route route) {
        QueuedMessage message = route.message;
        if (message.slot != Neighbors.UNICAST_SLOT || routes.nextHop(route.destination) == message.destination) {
            return;
        }
        queueOf(message).takeOut(message);
        beginWait(route);
        if (message.dataFrames > 0) {
            end(route, Claim.FAILED, Reason.RETRIES);
        } else {
            message.roll.replaceFirst(null, route.destination);
            message.destination = route.destination;
        }
    }

    private void place(Route route, long nowNanos) {
        QueuedMessage message = route.message;
        long hop = routes.nextHop(route.destination);
        if (message.deadlineNanos <= nowNanos) {
            platform.counters.increment(Counter.LIFETIME_EXPIRED);
            end(route, Claim.FAILED, Reason.LIFETIME);
        } else if (hop == Routes.WIRE) {
            placeOnWire(route, nowNanos);
        } else if (hop != Address.NONE) {
            enter(route, hop);
        } else if (isPatient(route, nowNanos)) {
            wakeAt(Math.min(route.untilNanos, message.deadlineNanos));
        } else if (message.slot == Neighbors.UNICAST_SLOT) {
            end(route, Claim.FAILED, Reason.UNKNOWN);
        } else {
            enter(route, route.destination);
        }
    }

    private boolean isPatient(Route route, long nowNanos) {
        if (route.untilNanos == UNDECIDED) {
            long patienceNanos = routes.patienceNanos(route.message);
            route.untilNanos = patienceNanos == Clock.NEVER ? Clock.NEVER : nowNanos + patienceNanos;
        }
        return nowNanos < route.untilNanos;
    }

    /** Its own messages leave no faster than the radio could send their bits, or nothing would hold a program back. */
    private void placeOnWire(Route route, long nowNanos) {
        if (route.source == address) {
            if (nowNanos < wireFreeNanos) {
                wakeAt(Math.min(wireFreeNanos, route.message.deadlineNanos));
                return;
            }
            long bits = 8L * (route.message.length + Frames.DATA_OVERHEAD_BYTES);
            wireFreeNanos = nowNanos
                    + 1
                    + bits * 1_000_000 / platform.dataRate(route.destination).kbps();
        }
        routes.toWire(route.source, route.message);
        end(route, Claim.SENT, Reason.NONE);
    }

    private void enter(Route route, long hop) {
        QueuedMessage message = route.message;
        message.destination = hop;
        if (message.slot == Neighbors.UNICAST_SLOT) {
            message.roll.replaceFirst(neighbors.forUnicast(hop), hop);
        }
        MessageQueue queue = leaveFor(message);
        if (message.slot != Neighbors.UNICAST_SLOT) {
            queue.list(message);
            completeRoll(route);
        }
    }

    /** Nobody is asked about its own message, and a member that is not associated is not left out in silence. */
    private void completeRoll(Route route) {
        QueuedMessage message = route.message;
        Roll roll = message.roll;
        for (int i = 0; route.source != address && i < roll.size(); i++) {
            if (roll.address(i) == route.source) {
                roll.settle(i, Claim.SENT, Reason.NONE);
            }
        }
        // It could not wait for the stations to join, so the group's own address stands for those that cannot be named.
        if (routes.nextHop(route.destination) == Address.NONE
                && message.reliable
                && !message.onlyExpected
                && !roll.contains(route.destination)) {
            roll.addUnknown(route.destination);
        }
        for (Neighbor absent = routes.nextAbsent(message.slot, null);
                absent != null && !message.onlyExpected;
                absent = routes.nextAbsent(message.slot, absent)) {
            if (!roll.contains(absent.address())) {
                roll.add(absent);
                roll.settle(roll.size() - 1, Claim.FAILED, Reason.UNKNOWN);
            }
        }
    }

    /** For one that is in no queue. */
    private void end(Route route, Claim claim, Reason reason) {
        leaveFor(route.message).end(route.message, claim, reason);
    }

    private void beginWait(Route route) {
        route.untilNanos = UNDECIDED;
        neighbors.hold(route.message.slot, 1);
    }

    private MessageQueue leaveFor(QueuedMessage message) {
        MessageQueue queue = queues.queueFor(message);
        queue.enter(message);
        neighbors.hold(message.slot, -1);

        return queue;
    }

    private void wakeAt(long atNanos) {
        if (atNanos < dueNanos) {
            dueNanos = atNanos;
            timer.set(atNanos);
        }
    }

    private void link(Route route) {
        route.earlier = newest;
        route.later = null;
        if (newest == null) {
            oldest = route;
        } else {
            newest.later = route;
        }
        newest = route;
        unseen = unseen == null ? route : unseen;
        count(route, 1);
    }

    private void unlink(Route route) {
        unseen = unseen == route ? route.later : unseen;
        if (route.earlier == null) {
            oldest = route.later;
        } else {
            route.earlier.later = route.later;
        }
        if (route.later == null) {
            newest = route.earlier;
        } else {
            route.later.earlier = route.earlier;
        }
        route.destination = Address.NONE;
        count(route, -1);
    }

    private void count(Route route, int change) {
        if (route.source == address) {
            own[route.message.category] += change;
        } else {
            relayed[route.message.category] += change;
        }
    }

    private static MessageQueue queueOf(QueuedMessage message) {
        return requireNonNull(message.queue);
    }
}
