package org.rollcall.mac.family.batch;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/** The open members that one channel access serves, a cursor over them, and the air time that they still need. */
final class Batch {
    private final Mac mac;
    private final int limit;
    private final Selection selection;

    /** A CTS, a RAK or an ACK, and the SIFS before it. */
    private final int shortFrameNanos;

    private final int rtsNanos;

    private int first;
    private int end;
    private int current;
    private long handshakesLeftNanos;
    private long dataNanos;
    private long acknowledgementsNanos;

    /** Takes at most {@code limit} members at a time; 0 sets no limit but Duration's. */
    Batch(Mac mac, int limit, Selection selection) {
        this.selection = selection;
        this.mac = mac;
        this.limit = limit == 0 ? Integer.MAX_VALUE : limit;
        shortFrameNanos = sifsAnd(Frames.SHORT_CONTROL_AIR_BYTES, mac.controlRate());
        rtsNanos = sifsAnd(Frames.RTS_AIR_BYTES, mac.controlRate());
    }

    /** How far a RAK may point from the end of a reservation this long, by rounding and drift. */
    static long endToleranceNanos(long reservedNanos) {
        return Durations.TOLERANCE_NANOS + Durations.driftNanos(reservedNanos);
    }

    /** Makes the next batch the first of a round. */
    void startRound() {
        end = 0;
    }

    /** Whether this round has open members that no batch has served yet. */
    boolean roundHasMore(Message message) {
        return nextOpen(message, end) < message.memberCount();
    }

    /** Takes the round's next members: as many as the first RTS's Duration can cover. Returns false if none is left. */
    boolean fill(Message message) {
        first = nextOpen(message, end);
        end = first;
        dataNanos = sifsAnd(message.length() + Frames.DATA_OVERHEAD_BYTES, mac.dataRate(message.destination()));
        handshakesLeftNanos = 0;
        acknowledgementsNanos = 0;
        for (int size = 0; size < limit && end < message.memberCount(); size++) {
            long handshake = handshakeNanos(message, end);
            long acknowledgement = 2L * shortFrameNanos + message.roundTripNanos(end);
            if (size > 0 && afterRtsNanos() + handshake + acknowledgement > Durations.MAX_NANOS) {
                break;
            }
            handshakesLeftNanos += handshake;
            acknowledgementsNanos += acknowledgement;
            end = nextOpen(message, end + 1);
        }
        rewind();
        return first < end;
    }

    void rewind() {
        current = first;
    }

    /** The index in the message of the member whose turn it is. */
    int current() {
        return current;
    }

    /** Moves on to the next member, and returns whether there is one. */
    boolean advance(Message message) {
        current = nextOpen(message, current + 1);
        return current < end;
    }

    /** Takes the present member's RTS and CTS off what is still needed. */
    void endHandshake(Message message) {
        handshakesLeftNanos -= handshakeNanos(message, current);
    }

    /** What the exchange needs after the present member's RTS. Unlike the paper's sum, it has every SIFS. */
    long afterRtsNanos() {
        return handshakesLeftNanos - rtsNanos + dataNanos + acknowledgementsNanos;
    }

    long afterDataNanos() {
        return acknowledgementsNanos;
    }

    private long handshakeNanos(Message message, int member) {
        return (long) rtsNanos + shortFrameNanos + message.roundTripNanos(member);
    }

    private int sifsAnd(int bytes, Rate rate) {
        return mac.phy().sifsNanos() + rate.airtimeNanos(bytes);
    }

    private int nextOpen(Message message, int from) {
        int index = from;
        while (index < message.memberCount() && !selection.includes(message, index)) {
            index++;
        }
        return index;
    }
}
