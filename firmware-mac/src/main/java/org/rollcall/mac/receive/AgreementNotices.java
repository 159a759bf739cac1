package org.rollcall.mac.receive;

import org.rollcall.mac.frame.BlockAckAction;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Unicast;

/**
 * A recipient's ADDBA responses and DELBAs. They leave in the order in which they arose, so that a DELBA never overtakes the
 * agreement that followed it. One that finds no room is dropped, and the originator asks again.
 */
final class AgreementNotices implements Unicast.Listener {
    /** Room for the originators that get no agreement. */
    private static final int SPARE = 4;

    private final Mac mac;
    private final Unicast unicast;
    private final Frame header = Frames.newHeader();
    private final Notice[] ring;

    /** The one that is being sent. */
    private int first;

    private int count;

    AgreementNotices(Mac mac, MessageUnicast.Source unicasts, int agreements) {
        this.mac = mac;
        unicast = unicasts.newUnicast(this);
        ring = new Notice[agreements + SPARE];
        for (int index = 0; index < ring.length; index++) {
            ring[index] = new Notice();
        }
    }

    /** A window of 0 declines. */
    void respond(long originator, int tid, int token, int window) {
        int place = newestFor(originator, tid);
        if (place > 0) {
            BlockAckAction.writeResponse(at(place).body, token, tid, window);
            at(place).isDenial = false;
        } else if (hasRoom()) {
            BlockAckAction.writeResponse(at(count).body, token, tid, window);
            add(originator, tid, false);
        }
    }

    /** Says that there is no agreement. */
    void deny(long originator, int tid, int reason) {
        int place = newestFor(originator, tid);
        if ((place < 0 || !at(place).isDenial) && hasRoom()) {
            BlockAckAction.writeDelete(at(count).body, tid, false, reason);
            add(originator, tid, true);
        }
    }

    @Override
    public void onDone(boolean acknowledged) {
        first = (first + 1) % ring.length;
        if (--count > 0) {
            sendFirst();
        }
    }

    private int newestFor(long originator, int tid) {
        int place = count - 1;
        while (place >= 0 && (at(place).originator != originator || at(place).tid != tid)) {
            place--;
        }
        return place;
    }

    private boolean hasRoom() {
        if (count == ring.length) {
            mac.count(Counter.TABLE_FULL);
        }
        return count < ring.length;
    }

    private void add(long originator, int tid, boolean isDenial) {
        Notice notice = at(count);
        notice.originator = originator;
        notice.tid = tid;
        notice.isDenial = isDenial;
        if (++count == 1) {
            sendFirst();
        }
    }

    private void sendFirst() {
        Notice notice = at(0);
        mac.writeActionHeader(header, notice.originator);
        unicast.send(header, notice.body.bytes(), notice.body.length(), mac.controlRate(), 0);
    }

    private Notice at(int place) {
        return ring[(first + place) % ring.length];
    }

    private static final class Notice {
        final Frame body = new Frame(BlockAckAction.MOST_BYTES);
        long originator;
        int tid;
        boolean isDenial;
    }
}
