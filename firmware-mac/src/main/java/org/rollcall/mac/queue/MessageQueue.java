package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.neighbor.Gaps;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.support.Platform;

/** One line of accepted messages, oldest first. It fixes each one's members, and reports each one's outcome once. */
public final class MessageQueue implements AccessListener {
    final MemberLists lists;

    /** Null unless the station runs EDCA. */
    @Nullable
    CategoryQueues categories;

    private final Platform platform;
    private final Neighbors neighbors;
    private final MessagePool pool;
    private final StationListener listener;

    private @Nullable QueuedMessage oldest;
    private @Nullable QueuedMessage newest;

    /** Places in the line that spare a long queue a search from its start for every message. Null stands for the start. */
    private @Nullable QueuedMessage lastServed;

    private @Nullable QueuedMessage lastAside;
    private @Nullable QueuedMessage lastCarried;

    private int size;
    private int accepted;
    private boolean changed;
    private boolean isAllPlain;

    /** No message expires before this. It may be too early, since it is not raised when a message ends. */
    private long earliestDeadlineNanos = Clock.NEVER;

    /** The messages that expire sooner than the one ahead of them. Without any, a search for those expired ends at the first that has not. */
    private int outOfTurn;

    private int groupMessages;

    /** No group message that waits for its members stops doing so before this. */
    private long earliestListNanos = Clock.NEVER;

    public MessageQueue(Platform platform, Neighbors neighbors, MessagePool pool, StationListener listener) {
        this.platform = platform;
        this.neighbors = neighbors;
        this.pool = pool;
        this.listener = listener;
        lists = new MemberLists(neighbors, platform.config.maxExpected);
    }

    /** From now on, a reliable group message waits while its members are being learnt. */
    public void waitFor(Gaps gaps) {
        lists.waitFor(gaps);
        if (categories != null) {
            categories.waitFor(gaps);
        }
    }

    /** From now on, every group message is taken as {@code plain}. */
    public void sendAllGroupsPlain() {
        isAllPlain = true;
    }

    public Admission accept(int id, long destination, byte[] bytes, int offset, int length, SendOptions options) {
        StationConfig config = platform.config;
        if (length > config.maxMessageBytes) {
            return Admission.TOO_LONG;
        }
        int category = categories == null ? Category.BEST_EFFORT : options.category;
        QueuedMessage message = pool.vacancy(category);
        if (message == null) {
            platform.counters.increment(Counter.QUEUE_FULL);
            return Admission.QUEUE_FULL;
        }
        message.destination = destination;
        message.slot = options.expectedCount > config.maxExpected
                ? Neighbors.NO_SLOT
                : platform.dsFlag == Frame.TO_DS ? Neighbors.UNICAST_SLOT : neighbors.slotOf(destination);
        if (message.slot == Neighbors.NO_SLOT) {
            return Admission.TABLE_FULL;
        }
        System.arraycopy(bytes, offset, message.payload, 0, length);
        message.id = id;
        message.category = category;
        message.length = length;
        message.reliable = options.reliable && !isAllPlain;
        message.ownRetryLimit = options.retryLimit;
        message.quorum = options.quorum;
        message.channelAccesses = 0;
        message.dataFrames = 0;
        message.acceptedNanos = platform.clock.nowNanos();
        message.isAside = false;
        message.lifetimeNanos = options.lifetimeNanos == 0 ? config.lifetimeNanos : options.lifetimeNanos;
        message.deadlineNanos = deadline(message.lifetimeNanos);
        if (pool.router != null) {
            pool.take(message);
            pool.router.take(message, options);
            return Admission.ACCEPTED;
        }
        lists.begin(message, options, platform.clock.nowNanos());
        pool.take(message);
        (categories == null ? this : categories.queueFor(message)).enter(message);
        return Admission.ACCEPTED;
    }

    /** Fixes the members of a group message from the router. */
    void list(QueuedMessage message) {
        lists.complete(message, platform.clock.nowNanos());
    }

    /** Gives a message back to the router. Its sender may end others meanwhile. */
    void takeOut(QueuedMessage message) {
        if (message.sender != null) {
            message.sender.onWithdrawn(message);
        }
        message.sender = null;
        message.isAside = false;
        unlink(message);
    }

    /** Ends every message, as the station stops. */
    public void stop() {
        endAll();
        if (categories != null) {
            categories.stop();
        }
    }

    /** Another queue of the same station. */
    MessageQueue newSibling() {
        MessageQueue sibling = new MessageQueue(platform, neighbors, pool, listener);
        sibling.categories = categories;
        return sibling;
    }

    /** Takes a message that is in no queue. */
    void enter(QueuedMessage message) {
        noteDeadline(message.deadlineNanos);
        if (!message.isListed()) {
            earliestListNanos = Math.min(earliestListNanos, message.listNanos);
        }
        append(message);
        if (categories != null) {
            categories.onAppended(message);
        }
    }

    /** Moves a message that has no sender yet behind another or, with null, to the front. */
    void moveBehind(QueuedMessage message, @Nullable QueuedMessage ahead) {
        if (ahead != message.previous) {
            detach(message);
            attach(message, ahead);
        }
    }

    void endAll() {
        while (oldest != null) {
            oldest.isStopped = true;
            end(oldest, Claim.FAILED, Reason.STOPPED);
        }
    }

    @Override
    public void onChannelWon() {
        QueuedMessage charged = inHand();
        if (charged != null) {
            charged.channelAccesses++;
        }
    }

    /** A body that is no message's own, such as a coded repair, is charged to the oldest that it may repair. */
    @Override
    public void onDataSent(byte[] body) {
        QueuedMessage carried = after(lastCarried);
        if (carried != null && carried.payload == body) {
            lastCarried = carried;
        } else {
            carried = ownerOf(body);
            lastCarried = carried != null ? carried : lastCarried;
        }
        QueuedMessage charged = carried != null ? carried : oldestUnderRepair();
        if (charged != null) {
            charged.dataFrames++;
            if (charged.slot != Neighbors.UNICAST_SLOT) {
                platform.counters.increment(Counter.TRANSMITTED_FRAGMENT);
            }
        }
    }

    @Nullable
    QueuedMessage oldest() {
        return oldest;
    }

    /** The message that the station is working on: the oldest that has a sender and has not stood aside, or else the oldest. */
    @Nullable
    QueuedMessage inHand() {
        QueuedMessage message = oldest;
        if (message == null || !message.isAside) {
            return message;
        }
        for (message = after(lastAside); message != null && message.isAside; message = message.next) {
            lastAside = message;
        }
        while (message != null && (message.isAside || message.sender == null)) {
            message = message.next;
        }
        return message != null ? message : oldest;
    }

    /** Where messages are served in order: the first that has not been. */
    @Nullable
    QueuedMessage firstUnserved() {
        return after(lastServed);
    }

    /** It counts among those held until it ends. */
    void onServed(QueuedMessage message, Dispatcher.Held held) {
        lastServed = message;
        message.held = held;
        held.messages++;
    }

    void noteChange() {
        changed = true;
    }

    boolean hasChanged() {
        return changed;
    }

    /** Whether a message came, went or stood aside since the last call. */
    boolean takeChanged() {
        boolean was = changed;
        changed = false;
        return was;
    }

    int groupMessages() {
        return groupMessages;
    }

    boolean expiresInOrder() {
        return outOfTurn == 0;
    }

    long earliestDeadlineNanos() {
        return earliestDeadlineNanos;
    }

    long earliestListNanos() {
        return earliestListNanos;
    }

    /** Fixes the members of the group messages that have waited long enough for them. */
    void listDue(long nowNanos) {
        earliestListNanos = Clock.NEVER;
        for (QueuedMessage message = oldest; message != null; message = message.next) {
            if (message.listNanos > nowNanos) {
                earliestListNanos = Math.min(earliestListNanos, message.listNanos);
            } else if (!message.isListed()) {
                lists.complete(message, nowNanos);
                changed = true;
            }
        }
    }

    /** Whether a message whose turn has come can be served. One entry is kept spare for a receiver that found no room. */
    boolean prepare(QueuedMessage first) {
        if (!first.isListed()
                && first.slot == Neighbors.UNICAST_SLOT
                && neighbors.hasRoomForUnicast(first.destination)) {
            lists.complete(first, platform.clock.nowNanos());
        }
        return first.isListed();
    }

    /** Ends the messages whose time is up, and takes them from their senders. */
    void expire(long nowNanos) {
        earliestDeadlineNanos = Clock.NEVER;
        QueuedMessage message = oldest;
        while (message != null) {
            QueuedMessage following = message.next;
            if (message.deadlineNanos > nowNanos) {
                noteDeadline(message.deadlineNanos);
                following = expiresInOrder() ? null : following;
            } else {
                int sizeBefore = size;
                int acceptedBefore = accepted;
                if (message.sender != null) {
                    message.sender.onWithdrawn(message);
                }
                // The sender may have ended others as it gave this one back.
                boolean endedOthers = size != sizeBefore || accepted != acceptedBefore;
                platform.counters.increment(Counter.LIFETIME_EXPIRED);
                end(message, Claim.FAILED, Reason.LIFETIME);
                following = endedOthers ? oldest : following;
            }
            message = following;
        }
    }

    /** Gives the open members this claim, and reports the outcome. */
    void end(QueuedMessage message, Claim claim, Reason reason) {

        if (!message.isListed() && message.slot != Neighbors.UNICAST_SLOT) {
            lists.complete(message, platform.clock.nowNanos());
        }
        message.roll.settleOpen(claim, reason);
        if (message.slot != Neighbors.UNICAST_SLOT && message.dataFrames > 0) {
            platform.counters.increment(Counter.GROUP_TRANSMITTED_FRAME);
            platform.counters.increment(Counter.TRANSMITTED_FRAME);
        }
        unlink(message);
        pool.onEnded(message);
        listener.onOutcome(message);
        pool.recycle(message);
    }

    /** Where messages are served in order, those that wait behind the last one served cannot have been sent. */
    private @Nullable QueuedMessage ownerOf(byte[] body) {
        QueuedMessage message = oldest;
        while (message != null && message.payload != body) {
            message = message == lastServed ? null : message.next;
        }
        return message;
    }

    private @Nullable QueuedMessage oldestUnderRepair() {
        QueuedMessage message = oldest;
        while (message != null && !(message.dataFrames > 0 && mayBeRepaired(message))) {
            message = message.next;
        }
        return message;
    }

    private static boolean mayBeRepaired(QueuedMessage message) {
        return message.slot == Neighbors.UNICAST_SLOT
                ? message.sender != null && message.sender.carriesAll()
                : message.reliable;
    }

    private long deadline(long lifetimeNanos) {
        long now = platform.clock.nowNanos();
        return lifetimeNanos >= Clock.NEVER - now ? Clock.NEVER : now + lifetimeNanos;
    }

    private void noteDeadline(long deadlineNanos) {
        earliestDeadlineNanos = Math.min(earliestDeadlineNanos, deadlineNanos);
    }

    private void append(QueuedMessage message) {
        message.queue = this;
        attach(message, newest);
        neighbors.hold(message.slot, 1);
        groupMessages += message.slot == Neighbors.UNICAST_SLOT ? 0 : 1;
        size++;
        accepted++;
        changed = true;
    }

    private @Nullable QueuedMessage after(@Nullable QueuedMessage place) {
        return place == null ? oldest : place.next;
    }

    private void attach(QueuedMessage message, @Nullable QueuedMessage ahead) {
        QueuedMessage behind = after(ahead);
        outOfTurn += outOfTurnAround(ahead, message, behind);
        message.previous = ahead;
        message.next = behind;
        if (ahead == null) {
            oldest = message;
        } else {
            ahead.next = message;
        }
        if (behind == null) {
            newest = message;
        } else {
            behind.previous = message;
        }
    }

    /** How many more are out of turn with a message between two others than without it. */
    private static int outOfTurnAround(
            @Nullable QueuedMessage ahead, QueuedMessage message, @Nullable QueuedMessage behind) {
        return outOfTurn(ahead, message) + outOfTurn(message, behind) - outOfTurn(ahead, behind);
    }

    private static int outOfTurn(@Nullable QueuedMessage ahead, @Nullable QueuedMessage behind) {
        return ahead != null && behind != null && behind.deadlineNanos < ahead.deadlineNanos ? 1 : 0;
    }

    private void detach(QueuedMessage message) {
        outOfTurn -= outOfTurnAround(message.previous, message, message.next);
        if (message.previous == null) {
            oldest = message.next;
        } else {
            message.previous.next = message.next;
        }
        if (message.next == null) {
            newest = message.previous;
        } else {
            message.next.previous = message.previous;
        }
    }

    void unlink(QueuedMessage message) {
        lastServed = lastServed == message ? message.previous : lastServed;
        lastAside = lastAside == message ? message.previous : lastAside;
        lastCarried = lastCarried == message ? message.previous : lastCarried;
        if (message.held != null) {
            message.held.messages--;
            message.held = null;
        }
        detach(message);
        if (categories != null) {
            categories.onUnlinked(message);
        }
        message.previous = null;
        message.queue = null;
        neighbors.hold(message.slot, -1);
        groupMessages -= message.slot == Neighbors.UNICAST_SLOT ? 0 : 1;
        size--;
        changed = true;
    }
}
