package org.rollcall.mac.multicast.rollcall.packet;

import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.rollcall.frames.Label;
import org.rollcall.mac.multicast.rollcall.frames.RepairReader;
import org.rollcall.mac.multicast.rollcall.frames.Streams;
import org.rollcall.mac.multicast.rollcall.late.LateAnswerer;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.Inflows;
import org.rollcall.mac.multicast.rollcall.receive.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Pieces;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;

/** Reads a packet radio's first copies, repairs and calls for the {@link RepairReceiver}. Each life of a sender is a stream. */
public final class PacketMember implements Member, Streams {
    private final Mac mac;
    private final Inflows inflows;
    private final RepairReceiver receiver;
    private final AirShare share;
    private final RepairReader repairs;
    private final LateAnswerer answerer;
    private final Disorder disorder = new Disorder();

    public PacketMember(Mac mac, Inflows inflows, RepairReceiver receiver, Status own, AirShare share) {
        this.mac = mac;
        this.inflows = inflows;
        this.receiver = receiver;
        this.share = share;
        repairs = new RepairReader(mac, this, receiver);
        answerer = new LateAnswerer(mac, this, inflows.capacity(), receiver, own, true);
        answerer.sendOn(mac.newPacketChannel(answerer));
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (Label.is(frame, CodePoints.PIECE_CONCEALMENT)) {
            onFirstCopy(frame);
        } else if (answerer.onFrame(frame, reception.rssiCentiDbm(), disorder.nanos())) {
            disorder.onCall();
        } else {
            return repairs.onFrame(frame);
        }
        return true;
    }

    @Override
    public boolean hasRoomFor(long sender, long destination, int life) {
        return inflows.hasRoomFor(sender, destination, life);
    }

    @Override
    public Inflow turnTo(long sender, long destination, int life, int end, int horizon) {
        Inflow inflow = inflows.of(sender, destination, life, end);
        extend(inflow, end, end);
        return inflow;
    }

    @Override
    public int shift() {
        return 0;
    }

    private void onFirstCopy(Frame frame) {
        int offset = frame.bodyOffset() + Label.BYTES;
        int length = frame.length() - offset;
        share.onFirstCopy(
                frame.transmitter(), mac.sendingNanos(frame.length(), mac.dataRate(frame.address3())), mac.nowNanos());
        if (length > Frame.MAX_MSDU_BYTES
                || !RepairReader.isFor(mac, frame.address3())
                || !hasRoomFor(frame.transmitter(), frame.address3(), Label.life(frame))) {
            return;
        }
        int position = Label.position(frame);
        Inflow inflow = inflows.of(frame.transmitter(), frame.address3(), Label.life(frame), position);
        boolean isLate = position - inflow.end() < 0;
        extend(inflow, position, position + 1);
        mac.count(Counter.RECEIVED_FRAGMENT);
        int field = length | (Label.flags(frame) << Pieces.FLAG_SHIFT & Pieces.FLAGS);
        if (!receiver.onPiece(inflow, position, field, frame.bytes(), offset)) {
            mac.count(Counter.FRAME_DUPLICATE);
            return;
        }
        inflow.countFirstCopy();
        share.onHeard(0, 1);
        if (isLate) {
            disorder.onLate(inflow.index(), position, mac.nowNanos());
        }
    }

    /** The first copies from the stream's end up to {@code missed} have not come. */
    private void extend(Inflow inflow, int missed, int end) {
        if (missed - inflow.end() > 0) {
            disorder.onGap(inflow.index(), inflow.end(), missed, mac.nowNanos());
        }
        share.onHeard(inflow.extendTo(end), 0);
    }
}
