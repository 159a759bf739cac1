package org.rollcall.mac.family.roundrobin;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.window.Scoreboard;

/**
 * A turn serves one member: with the upcoming message, if there is one, and with every earlier one that it has not
 * confirmed. Those are the turn's scope. Each question is about the scope's first run of consecutive numbers.
 */
public abstract class RoundRobinSender implements Sender, ChannelUser {
    private enum State {
        IDLE,
        CONTENDING,
        /** The message has no member to ask. */
        SENDING_UNASKED,
        /** The member is being asked what it lacks. */
        ASKING,
        SENDING_DATA
    }

    protected final Mac mac;
    protected final Channel channel;
    protected final int sifsNanos;

    private final SendBuffer buffer;
    private final Frame header = Frames.newHeader();
    private State state = State.IDLE;
    private long member = Address.BROADCAST;
    private @Nullable Message upcoming;

    /** In a row, in this turn. With 0, the next channel access begins another's turn. */
    private int failures;

    // Places in the buffer, which lose their meaning when a message ends.
    private int runStart;
    private int runLength;

    protected RoundRobinSender(Mac mac, int capacity) {
        this.mac = mac;
        channel = mac.newChannel(this);
        buffer = new SendBuffer(Math.max(1, Math.min(capacity, mac.maxMessages())));
        sifsNanos = mac.phy().sifsNanos();
    }

    /** Begins an exchange about the run. */
    protected abstract void serveRun(long startNanos);

    /** A frame of that exchange has ended, which awaits no reply. */
    protected void onFrameSent(long endNanos) {}

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public final int window() {
        return buffer.capacity();
    }

    @Override
    public final int reorderSpan() {
        return Scoreboard.OLD;
    }

    @Override
    public final void onMessage(Message message) {
        buffer.add(message);
        if (state == State.IDLE) {
            contend();
        }
    }

    @Override
    public final void onWithdrawn(Message message) {
        buffer.remove(message);
        upcoming = upcoming == message ? null : upcoming;
        contend();
    }

    @Override
    public final void onGranted(long startNanos) {
        if (failures == 0 || !findRun()) {
            failures = 0;
            Message fresh = buffer.upcoming();
            upcoming = fresh;
            if (fresh != null && fresh.isServed()) {
                // With nobody to ask, the message still goes out once, for listeners that are not known.
                enter(State.SENDING_UNASKED);
                transmit(fresh, 0, startNanos);
                return;
            }
            member = SendBuffer.memberAfter(fresh != null ? fresh : buffer.get(0), member);
            findRun();
        }

        serveRun(startNanos);
    }

    @Override
    public final void onSent(long endNanos) {
        if (state == State.SENDING_UNASKED) {
            goOn(false, endNanos);
        } else {
            onFrameSent(endNanos);
        }
    }

    protected final long member() {
        return member;
    }

    protected final @Nullable Message upcoming() {
        return upcoming;
    }

    protected final int runLength() {
        return runLength;
    }

    protected final Message inRun(int offset) {
        return buffer.get(runStart + offset);
    }

    /** Confirms the start of the run, and returns how much. No member can have a message that was never sent. */
    protected final int confirmFirst(int count) {
        int confirmed = 0;
        while (confirmed < count && inRun(confirmed).dataFrames() > 0) {
            confirm(inRun(confirmed++));
        }
        return confirmed;
    }

    protected final void confirm(Message message) {
        message.confirm(buffer.openIndex(message, member));
    }

    /** The member took a message, so the next has all of its attempts. */
    protected final void resetFailures() {
        failures = 0;
    }

    /** The member's other gaps follow with no new contention. */
    protected final void onProgress(long nextStartNanos) {
        failures = 0;
        goOn(true, nextStartNanos);
    }

    /** The member is given up for a message at its retry limit: for one that it did not take or, with null, for all. */
    protected final void onFailure(@Nullable Message untaken) {
        failures++;
        boolean gaveUp = false;
        for (int place = 0; place < buffer.size(); place++) {
            Message message = buffer.get(place);
            if ((untaken == null || message == untaken) && isInScope(message) && failures >= message.retryLimit()) {
                message.fail(buffer.openIndex(message, member));
                gaveUp = true;
            }
        }
        failures = gaveUp && untaken != null ? 0 : failures;
        channel.release(gaveUp ? NextWindow.RESET : NextWindow.DOUBLE);
        finishServed();
        contend();
    }

    /** Sends the question about the run, and awaits its answer. */
    protected final void ask(Frame question, long startNanos) {
        enter(State.ASKING);
        channel.transmit(question, mac.controlRate(), startNanos);
        channel.awaitReply();
    }

    protected final boolean isAsking() {
        return state == State.ASKING;
    }

    protected final void sendData(Message message, int reserveNanos, long startNanos) {
        enter(State.SENDING_DATA);
        transmit(message, reserveNanos, startNanos);
    }

    private void transmit(Message message, int reserveNanos, long startNanos) {
        mac.writeDataHeader(header, message).setDuration(Durations.covering(reserveNanos));
        int length = message.length();
        if (message.dataFrames() > 0) {
            // A legacy station remembers only the last number, and would hand an older repeat up again.
            header.setReceiver(CodePoints.CONCEALMENT);
            header.setAddress3(message.destination());
            length += mac.sourceBytes();
        }
        channel.transmit(header, message.payload(), 0, length, mac.dataRate(message.destination()), startNanos);
    }

    /** Returns whether the scope has anything left. */
    protected final boolean findRun() {
        runStart = 0;
        while (runStart < buffer.size() && !isInScope(buffer.get(runStart))) {
            runStart++;
        }
        runLength = runStart < buffer.size() ? 1 : 0;
        while (runStart + runLength < buffer.size() && continuesRun(inRun(runLength))) {
            runLength++;
        }
        return runLength > 0;
    }

    private void goOn(boolean mayKeepChannel, long nextStartNanos) {
        finishServed();
        if (mayKeepChannel && findRun()) {
            serveRun(nextStartNanos);
        } else {
            channel.release(NextWindow.RESET);
            contend();
        }
    }

    private void finishServed() {
        Message fresh = upcoming;
        upcoming = fresh != null && fresh.isServed() ? null : fresh;
        buffer.finishServed(fresh);
    }

    private boolean continuesRun(Message message) {
        Message first = inRun(0);
        return message.destination() == first.destination()
                && Frame.distance(first.sequenceNumber(), message.sequenceNumber()) == runLength
                && isInScope(message);
    }

    private boolean isInScope(Message message) {
        return (message.dataFrames() > 0 || message == upcoming)
                && buffer.openIndex(message, member) != SendBuffer.NONE;
    }

    private void contend() {
        enter(buffer.size() == 0 ? State.IDLE : State.CONTENDING);
        if (state == State.IDLE) {
            channel.withdraw();
        } else {
            channel.request();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
