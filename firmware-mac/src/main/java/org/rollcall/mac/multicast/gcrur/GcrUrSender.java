package org.rollcall.mac.multicast.gcrur;

import org.rollcall.mac.family.gcr.GcrSender;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.window.Bitmap;

/**
 * Sends each message a fixed number of times. The standard forbids a repeat within one channel access, so a burst has one
 * copy of each of the oldest messages. It cannot know of legacy members, so no first copy is concealed.
 */
final class GcrUrSender extends GcrSender {
    private final int givenCopies;

    /** By place in the window. */
    private final int[] copiesSent;

    // The burst in hand.
    private int framesLeft;
    private int place;

    GcrUrSender(Mac mac, boolean sendsRts, int copies) {
        super(mac, sendsRts, BlockAck.WINDOW);
        givenCopies = copies;
        copiesSent = new int[window.capacity()];
    }

    @Override
    public boolean needsMembers() {
        return false;
    }

    @Override
    protected boolean hasDataDue() {
        return true;
    }

    @Override
    protected boolean prepare() {
        window.open();
        return !window.live().isEmpty();
    }

    @Override
    protected void plan() {
        framesLeft = 0;
        place = -1;
        for (int next = window.live().next(0);
                next != Bitmap.NONE
                        && burst.add(dataNanos(next, !window.unsent().has(next)));
                next = window.live().next(next + 1)) {
            framesLeft++;
        }
    }

    @Override
    public void onSent(long endNanos) {
        if (copiesSent[place] == (givenCopies == 0 ? window.retryLimit() : givenCopies)) {
            window.finish(place);
        }
        super.onSent(endNanos);
    }

    @Override
    protected void sendNext(long startNanos) {
        if (framesLeft-- == 0) {
            release(NextWindow.RESET);
            return;
        }
        place = window.live().next(place + 1);
        copiesSent[place] = window.unsent().has(place) ? 1 : copiesSent[place] + 1;
        sendData(place, copiesSent[place] > 1, Amsdu.NO_ACK, startNanos);
    }
}
