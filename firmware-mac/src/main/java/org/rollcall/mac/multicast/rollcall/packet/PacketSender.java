package org.rollcall.mac.multicast.rollcall.packet;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.frames.Label;
import org.rollcall.mac.multicast.rollcall.frames.RepairFrame;
import org.rollcall.mac.multicast.rollcall.frames.Streams;
import org.rollcall.mac.multicast.rollcall.late.LateCaller;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.multicast.rollcall.repair.Pieces;
import org.rollcall.mac.multicast.rollcall.repair.Planner;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.window.Bitmap;

/** Gives a packet radio the planner's next frame whenever it has room. */
public final class PacketSender implements Sender, PacketChannel.User, Timer.Listener {
    /**
     * Frames are handed over at most this far ahead of the time that those before them take. A radio with a long latency has room
     * for many at once, but would shuffle them, so that a call might pass a whole window.
     */
    private static final long LEAD_NANOS = 2_000_000;

    private final Mac mac;
    private final Planner planner;
    private final PacketLink link;
    private final LateCaller caller;
    private final PacketChannel channel;
    private final Timer timer;
    private final Frame header = new Frame(Frame.MAX_HEADER_BYTES + RepairFrame.prefixBytes(Bitmap.SIZE, false));
    private @Nullable Frame call;
    private int callCopiesLeft;

    /** When the radio can have sent all that it was given, at the very best. */
    private long drainedNanos = Long.MIN_VALUE / 2;

    public PacketSender(Mac mac, Planner planner, PacketLink link, LateCaller caller) {
        this.mac = mac;
        this.planner = planner;
        this.link = link;
        this.caller = caller;
        channel = mac.newPacketChannel(this);
        timer = mac.newTimer(this);
    }

    @Override
    public int window() {
        return planner.capacity();
    }

    @Override
    public boolean carriesAll() {
        return true;
    }

    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    public void onGroupIndexReused(int index) {
        planner.onGroupIndexReused(index);
    }

    @Override
    public void onMessage(Message message) {
        planner.add(message);
        channel.request();
    }

    @Override
    public void onWithdrawn(Message message) {
        planner.withdraw(message);
        channel.request();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (!caller.onFrame(frame, planner.calls())) {
            return false;
        }
        proceed();
        return true;
    }

    @Override
    public void onTimer() {
        proceed();
    }

    @Override
    public void onReady(long earliestNanos) {
        if (mac.nowNanos() < resumeNanos()) {
            proceed();
            return;
        }
        planner.advance();
        Flight flight = planner.nextData();
        if (callCopiesLeft > 0) {
            sendCall();
        } else if (flight == null) {
            beginCall();
        } else if (flight.window().unsent().isEmpty()) {
            sendRepair(flight);
        } else {
            sendFirstCopy(flight);
        }
        timer.set(planner.wakeNanos());
    }

    @Override
    public void onSent() {
        proceed();
    }

    private void proceed() {
        planner.advance();
        boolean hasWork = callCopiesLeft > 0 || planner.nextData() != null || planner.wantsCall();
        boolean isAhead = mac.nowNanos() < resumeNanos();
        timer.set(Math.min(planner.wakeNanos(), hasWork && isAhead ? resumeNanos() : Clock.NEVER));
        if (hasWork && !isAhead) {
            channel.request();
        }
    }

    private long resumeNanos() {
        return Math.max(drainedNanos - LEAD_NANOS, caller.quietUntilNanos());
    }

    /** The radio's estimate includes a mean backoff, so a quarter is taken off, lest the radio ever run dry. */
    private void send(Frame frame, byte[] body, int offset, int length, Rate rate) {
        channel.send(frame, body, offset, length, rate);
        long nanos = mac.sendingNanos(frame.length() + length, rate);
        int stretch = stretch();
        occupy(stretch > 1 ? stretch * nanos : 3 * nanos / 4);
    }

    private void occupy(long nanos) {
        if (!channel.isPaced()) {
            drainedNanos = Math.max(drainedNanos, mac.nowNanos()) + nanos;
        }
    }

    /** The radio never backs off further, so many steady senders would otherwise drown in their own collisions. */
    private int stretch() {
        return planner.isSteady() ? caller.stretch() : 1;
    }

    private void sendFirstCopy(Flight flight) {
        int place = flight.window().unsent().next(0);
        int field = flight.lengthField(place);
        long destination = flight.outflow().destination();
        Label.write(
                header,
                CodePoints.PIECE_CONCEALMENT,
                mac.address(),
                flight.outflow(),
                flight.first() + place,
                field >> Pieces.FLAG_SHIFT);
        send(header, flight.payload(place), flight.offset(place), Pieces.length(field), mac.dataRate(destination));
        planner.onFirstCopy(flight, place, link.firstCopyNanos(destination, Pieces.length(field)));
    }

    private void sendRepair(Flight flight) {
        Repair repair = planner.takeRepair(flight);
        RepairFrame.append(
                RepairFrame.header(header, mac.address(), flight), flight, Streams.NO_HORIZON, repair, false);
        send(
                header,
                repair.bytes,
                repair.offset,
                repair.length,
                mac.dataRate(flight.outflow().destination()));
    }

    private void beginCall() {
        Call next = planner.beginCall();
        if (next != null) {
            call = caller.write(next, planner.isSteady(), Streams.NO_HORIZON);
            callCopiesLeft = caller.copies();
            caller.onSent(next, planner.calls());
            sendCall();
            if (stretch() > 1) {
                occupy(stretch() * caller.lastAnswersNanos());
            }
        }
    }

    private void sendCall() {
        Frame frame = requireNonNull(call);
        callCopiesLeft--;
        send(frame, frame.bytes(), 0, 0, mac.controlRate());
    }
}
