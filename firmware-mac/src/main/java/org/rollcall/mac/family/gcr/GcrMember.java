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
public final class GcrMember implements Member, Unicast.Listener {
    private static final int NO_TOKEN = -1;

    private enum State {
        IDLE,
        /** An ADDBA response is with the core. */
        RESPONDING
    }

    private final Mac mac;
    private final Sources sources;
    private final Source[] records;
    private final Unicast unicast;
    private final Frame reply = new Frame(BlockAck.GCR_BYTES);
    private final Frame header = Frames.newHeader();
    private final Frame body = new Frame(AddBlockAck.BODY_BYTES);
    private final int sifsNanos;
    private final int blockAckNanos;
    private State state = State.IDLE;

    private static final class Source {
        final Scoreboard received = new Scoreboard();
        long sender;
        long group;

        /** Of a request that awaits its response. */
        int token = NO_TOKEN;
    }

    public GcrMember(Mac mac) {
        this.mac = mac;
        sources = new Sources(mac);
        records = new Source[sources.capacity()];
        for (int place = 0; place < records.length; place++) {
            records[place] = new Source();
        }
        unicast = mac.newUnicast(this);
        sifsNanos = mac.phy().sifsNanos();
        blockAckNanos = mac.controlRate().airtimeNanos(BlockAck.GCR_BYTES + Phy.FCS_BYTES);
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
            recordOf(frame.transmitter(), receiver, frame.sequenceNumber())
                    .received
                    .add(frame.sequenceNumber(), false);
        }
        return false;
    }

    @Override
    public void onDone(boolean acknowledged) {
        enter(State.IDLE);
        respond();
    }

    private void onConcealed(Frame data, long group) {
        mac.count(Counter.RECEIVED_FRAGMENT);
        int number = data.sequenceNumber();
        if (recordOf(data.transmitter(), group, number).received.add(number, data.hasFlag(Frame.RETRY))) {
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
        BlockAck.writeGcr(reply, FrameKind.BLOCK_ACK, request.transmitter(), mac.address(), group, first);
        reply.setDuration(Durations.ofReply(request.reservedNanos(), sifsNanos, blockAckNanos));
        for (int half = 0; half < 2; half++) {
            int bits = place == Sources.ABSENT ? 0 : records[place].received.bitmap(first + 32 * half);
            reply.writeShort(BlockAck.GCR_REQUEST_BYTES + 4 * half, bits);
            reply.writeShort(BlockAck.GCR_REQUEST_BYTES + 4 * half + 2, bits >>> 16);
        }
        reply.setLength(BlockAck.GCR_BYTES);
        mac.reply(reply, mac.controlRate(), endNanos + sifsNanos);
        if (place != Sources.ABSENT) {
            // As in the standard, a request moves the record on. Without data nothing else would, and the next lap of
            // the numbers would read the old bits.
            records[place].received.advanceTo(Frame.distance(1, first));
        }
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
                AddBlockAck.writeResponse(body, record.token, record.group);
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
