package org.rollcall.mac.family.gcr;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sources;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.window.Scoreboard;

/** Keeps a record of each sender's messages to each group, drops duplicates by it, and reports it when asked. */
public class GcrMember implements Member, Unicast.Listener {
    private static final int NO_TOKEN = -1;

    private enum State {
        IDLE,
        /** An ADDBA response is with the core. */
        RESPONDING
    }

    final Mac mac;
    final Sources sources;
    final int sifsNanos;
    private final Source[] records;
    private final Unicast unicast;
    private final Frame reply = new Frame(BlockAck.GCR_LONG_BYTES);
    private final Frame header = Frames.newHeader();
    private final Frame body = new Frame(AddBlockAck.BODY_BYTES);

    private State state = State.IDLE;

    private static final class Source {
        final Scoreboard received = new Scoreboard();
        long sender;
        long group;

        /** Of a request that awaits its response. */
        int token = NO_TOKEN;

        int window;
    }

    @SuppressWarnings("this-escape") // Nothing is called back before a frame is sent.
    public GcrMember(Mac mac) {
        this.mac = mac;
        sources = new Sources(mac);
        records = new Source[sources.capacity()];
        for (int place = 0; place < records.length; place++) {
            records[place] = new Source();
        }
        unicast = mac.newUnicast(this);
        sifsNanos = mac.phy().sifsNanos();
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        long receiver = frame.receiver();
        if (receiver == mac.address()) {
            if (BlockAck.isGcr(frame, FrameKind.BLOCK_ACK_REQUEST)) {
                onBlockAckRequest(frame, reception.endNanos());
                return true;
            }
            return AddBlockAck.is(frame, AddBlockAck.REQUEST) && onAgreementRequest(frame, reception.endNanos());
        }
        if (receiver == Amsdu.GCR_CONCEALMENT) {
            if (Amsdu.isGroupMessage(frame) && frame.address3() == mac.bssid() && mac.isMemberOf(Amsdu.group(frame))) {
                onConcealed(frame, Amsdu.group(frame));
            }
            return true;
        }
        // The core hands a plain first copy up.
        if (Address.isGroup(receiver) && frame.hasFlag(Frame.MORE_DATA) && mac.wants(frame)) {
            note(frame, receiver, false);
        }
        return false;
    }

    @Override
    public void onDone(boolean acknowledged) {
        enter(State.IDLE);
        respond();
    }

    /** Returns whether the message is new. First copies go in order, so one that is not the newest shows a restart. */
    private boolean note(Frame data, long group, boolean isRepeat) {
        int number = data.sequenceNumber();
        Scoreboard received = recordOf(data.transmitter(), group, number).received;
        if (!isRepeat) {
            received.rewindTo(number);
        }
        return received.add(number, isRepeat);
    }

    private void onConcealed(Frame data, long group) {
        mac.count(Counter.RECEIVED_FRAGMENT);
        if (note(data, group, data.hasFlag(Frame.RETRY))) {
            mac.deliver(
                    Amsdu.source(data),
                    group,
                    data.bytes(),
                    Amsdu.messageOffset(data),
                    data.length() - Amsdu.messageOffset(data));
        } else {
            mac.count(Counter.FRAME_DUPLICATE);
        }
    }

    /**
     * A member that has restarted since the agreement answers all the same: its record is younger than the agreement, so
     * it holds nothing stale.
     */
    private void onBlockAckRequest(Frame request, long endNanos) {
        long group = BlockAck.group(request);
        int place = sources.find(request.transmitter(), group);
        if ((place == Sources.ABSENT && !mac.isMemberOf(group))
                || Address.isGroup(request.transmitter())
                || !mac.canReply()) {
            return;
        }
        int first = BlockAck.startingSequence(request);
        // The short bitmap does for as long as the sender has used no more of its window.
        boolean isLong = place != Sources.ABSENT
                && mac.blockAckWindow() > BlockAck.WINDOW
                && records[place].received.reaches(first + BlockAck.WINDOW);
        writeBlockAck(request.transmitter(), group, place, first, isLong);
        reply.setDuration(Durations.ofReply(
                request.reservedNanos(), sifsNanos, mac.controlRate().airtimeNanos(reply.length() + Phy.FCS_BYTES)));
        mac.reply(reply, mac.controlRate(), endNanos + sifsNanos);
        if (place != Sources.ABSENT) {
            moveOn(place, first);
        }
    }

    /** From the record at a place among the sources, which may be absent. */
    final Frame writeBlockAck(long sender, long group, int place, int first, boolean isLong) {
        BlockAck.addGcrBitmap(
                BlockAck.writeGcr(reply, FrameKind.BLOCK_ACK, sender, mac.address(), group, first), isLong);
        for (int at = BlockAck.GCR_REQUEST_BYTES, number = first; at < reply.length(); at += 4, number += 32) {
            int bits = place == Sources.ABSENT ? 0 : records[place].received.bitmap(number);
            reply.writeShort(at, bits);
            reply.writeShort(at + 2, bits >>> 16);
        }
        return reply;
    }

    /** As in the standard, a request does so. Without data nothing else would, and the next lap of the numbers would read the old bits. */
    final void moveOn(int place, int first) {
        records[place].received.advanceTo(Frame.distance(1, first));
    }

    private boolean onAgreementRequest(Frame request, long endNanos) {
        if (mac.canReply()) {
            int duration = Durations.ofReply(request.reservedNanos(), sifsNanos, mac.replyAirtimeNanos());
            mac.reply(Frames.ack(reply, request.transmitter(), duration), mac.controlRate(), endNanos + sifsNanos);
        }
        int first = AddBlockAck.startingSequence(request);
        Source record = recordOf(request.transmitter(), AddBlockAck.group(request), first);
        record.received.beginAt(first);
        record.token = AddBlockAck.token(request);
        record.window = AddBlockAck.window(request, mac.blockAckWindow());
        respond();
        return true;
    }

    private void enter(State next) {
        state = next;
    }

    private void respond() {
        for (int place = 0; state == State.IDLE && place < records.length; place++) {
            Source record = records[place];
            if (record.token != NO_TOKEN) {
                enter(State.RESPONDING);
                AddBlockAck.writeResponse(body, record.token, record.group, record.window);
                record.token = NO_TOKEN;
                unicast.send(
                        mac.writeActionHeader(header, record.sender),
                        body.bytes(),
                        AddBlockAck.BODY_BYTES,
                        mac.controlRate(),
                        0);
            }
        }
    }

    private Source recordOf(long sender, long group, int number) {
        int place = sources.find(sender, group);
        if (place != Sources.ABSENT) {
            return records[place];
        }
        Source record = records[sources.add(sender, group)];
        record.received.begin(number);
        record.sender = sender;
        record.group = group;
        record.token = NO_TOKEN;
        return record;
    }
}
