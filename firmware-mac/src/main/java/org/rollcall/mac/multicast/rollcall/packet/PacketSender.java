package org.rollcall.mac.multicast.rollcall.packet;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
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
    private final Mac mac;
    private final Planner planner;
    private final PacketLink link;
    private final LateCaller caller;
    private final PacketChannel channel;
    private final Timer timer;
    private final Frame header = new Frame(Frame.MAX_HEADER_BYTES + RepairFrame.prefixBytes(Bitmap.SIZE, false));
    private @Nullable Frame call;
    private int callCopiesLeft;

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
        timer.set(planner.wakeNanos());
        if (callCopiesLeft > 0 || planner.nextData() != null || planner.wantsCall()) {
            channel.request();
        }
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
        channel.send(
                header, flight.payload(place), flight.offset(place), Pieces.length(field), mac.dataRate(destination));
        planner.onFirstCopy(flight, place, link.firstCopyNanos(destination, Pieces.length(field)));
    }

    private void sendRepair(Flight flight) {
        Repair repair = planner.takeRepair(flight);
        RepairFrame.write(header, mac.address(), flight, Streams.NO_HORIZON, repair, false);
        channel.send(
                header,
                repair.bytes,
                repair.offset,
                repair.length,
                mac.dataRate(flight.outflow().destination()));
    }

    private void beginCall() {
        Call next = planner.beginCall();
        if (next != null) {
            call = caller.write(next, planner.isStream(), Streams.NO_HORIZON);
            callCopiesLeft = caller.copies();
            caller.onSent(next, planner.calls());
            sendCall();
        }
    }

    private void sendCall() {
        Frame frame = requireNonNull(call);
        callCopiesLeft--;
        channel.send(frame, frame.bytes(), 0, 0, mac.controlRate());
    }
}
