package org.rollcall.mac.queue;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.support.Platform;

/** One place of the pool. A sender sees it as a message, and the program above as its outcome. */
public final class QueuedMessage implements Message, Outcome {
    static final long LISTED = Long.MIN_VALUE;

    final Roll roll;
    final byte[] payload;

    int id;
    /** The receiver of its frames, which is the access point if that is to relay it. */
    long destination;

    long address3;
    int slot;
    int length;
    boolean reliable;
    boolean onlyExpected;

    /** Whether it only awaits answers. */
    boolean isAside;

    /** The station stopped, perhaps in a callback from its sender, which then goes on to end this message too. */
    boolean isStopped;

    /** Where messages are served early: the count of its sender's messages that it is part of. */
    Dispatcher.@Nullable Held held;

    /** When its members will be fixed, or {@link #LISTED} once they are. */
    long listNanos;

    long acceptedNanos;
    long lifetimeNanos;
    long deadlineNanos;
    int category;

    /** Whether it is in one of the categories' own queues, and so has its numbers from a stream. */
    boolean isStreamed;

    /** Under EDCA: its rank in its queue. No two streamed messages ever have the same. */
    long order;

    int ownRetryLimit;
    int quorum;
    int count;
    int channelAccesses;
    int dataFrames;

    /** Who has it now; null while it waits its turn. */
    @Nullable
    Sender sender;

    @Nullable
    QueuedMessage previous;

    @Nullable
    QueuedMessage next;

    /** Null once the message has ended. */
    @Nullable
    MessageQueue queue;

    /** Null between peers. */
    Router.@Nullable Route route;

    private final int dsFlag;
    private final Clock clock;
    private final Neighbors neighbors;
    private final StationConfig config;
    private final SequenceNumbers numbers;

    QueuedMessage(Platform platform, Neighbors neighbors, SequenceNumbers numbers) {
        this.neighbors = neighbors;
        clock = platform.clock;
        config = platform.config;
        this.numbers = numbers;
        roll = new Roll(neighbors, config.maxNeighbors, config.maxExpected);
        payload = new byte[config.maxMessageBytes + platform.sourceBytes];
        address3 = config.bssid;
        dsFlag = platform.dsFlag;
    }

    Router.Route route() {
        return requireNonNull(route);
    }

    boolean isListed() {
        return listNanos == LISTED;
    }

    /** The limit that came with the message, or 0. */
    public int ownRetryLimit() {
        return ownRetryLimit;
    }

    public long order() {
        return order;
    }

    /** Whether this place still holds the unfinished message that was streamed with this order. */
    public boolean isStreamedAs(long order) {
        return queue != null && isStreamed && this.order == order;
    }

    @Override
    public int category() {
        return category;
    }

    public Frame writeDataHeader(Frame into) {
        Frames.header(into, FrameKind.DATA, destination, config.address, address3, sequenceNumber());
        into.setFlag(dataFrames > 0 ? dsFlag | Frame.RETRY : dsFlag, true);
        return into;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public long destination() {
        return destination;
    }

    @Override
    public byte[] payload() {
        return payload;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public boolean isReliable() {
        return reliable || slot == Neighbors.UNICAST_SLOT;
    }

    @Override
    public int sequenceNumber() {
        return count & (Frame.SEQUENCE_NUMBERS - 1);
    }

    @Override
    public int ordinal() {
        return count;
    }

    @Override
    public long ageNanos(long nowNanos) {
        return nowNanos - acceptedNanos;
    }

    @Override
    public long lifetimeNanos() {
        return lifetimeNanos;
    }

    @Override
    public int retryLimit() {
        return ownRetryLimit == 0 ? config.retryLimit : ownRetryLimit;
    }

    @Override
    public int quorum() {
        return quorum;
    }

    @Override
    public int channelAccesses() {
        return channelAccesses;
    }

    @Override
    public int dataFrames() {
        return dataFrames;
    }

    @Override
    public int memberCount() {
        return roll.size();
    }

    @Override
    public long member(int index) {
        return roll.address(index);
    }

    @Override
    public Claim claim(int index) {
        return roll.claim(index);
    }

    @Override
    public Reason reason(int index) {
        return roll.reason(index);
    }

    @Override
    public int roundTripNanos(int index) {
        return roll.isKnown(index) ? roll.neighbor(index).roundTripNanos() : neighbors.maxRoundTripNanos();
    }

    @Override
    public boolean isOpen(int index) {
        return roll.isOpen(index);
    }

    @Override
    public boolean isServed() {
        return roll.openCount() == 0 || (quorum > 0 && roll.confirmedCount() >= quorum);
    }

    @Override
    public long offsetCentimetres(int index, int axis) {
        return roll.isKnown(index) ? neighbors.offsetCentimetres(roll.neighbor(index), axis) : NOWHERE;
    }

    @Override
    public void fail(int index) {
        roll.settle(index, Claim.FAILED, Reason.RETRIES);
    }

    @Override
    public void confirm(int index) {
        if (roll.isKnown(index)) {
            roll.neighbor(index).onAnswer(clock.nowNanos());
            if (roll.settle(index, Claim.CONFIRMED, Reason.NONE) && !isStreamed) {
                numbers.onReceived(slot, roll.neighbor(index), count);
            }
        }
    }

    @Override
    public void presume(int index) {
        // Silence about a frame that the radio refused means nothing. And where confirmations rest on a member's
        // duplicate filter, a guess must not vouch for what that filter holds.
        if (dataFrames > 0 && roll.settle(index, Claim.PRESUMED, Reason.NONE) && roll.confirmedCount() == 0) {
            numbers.onReceived(slot, roll.neighbor(index), count);
        }
    }

    @Override
    public void standAside() {
        if (queue != null && !isAside) {
            isAside = true;
            queue.noteChange();
        }
    }

    @Override
    public void finish() {
        if (dataFrames > 0) {
            end(Claim.SENT, Reason.NONE);
        } else {
            giveUp();
        }
    }

    @Override
    public void giveUp() {
        end(Claim.FAILED, Reason.RETRIES);
    }

    private void end(Claim claim, Reason reason) {
        MessageQueue holder = queue;
        if (holder != null) {
            holder.end(this, claim, reason);
        } else if (!isStopped) {
            throw new IllegalStateException("the message has ended already");
        }
    }
}
