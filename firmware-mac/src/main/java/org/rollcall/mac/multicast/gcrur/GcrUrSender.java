package org.rollcall.mac.multicast.gcrur;

import org.rollcall.mac.family.gcr.GcrSender;
import org.rollcall.mac.family.gcr.Turn;
import org.rollcall.mac.frame.Amsdu;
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

    /** The first place of the frame or aggregate that is armed. Its last is {@link #place}. */
    private int firstArmed;

    GcrUrSender(Mac mac, Turn turn, boolean sendsRts, int copies) {
        super(mac, turn, sendsRts, Bitmap.WIDE_SIZE);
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
        openWindow();
        return !window.live().isEmpty();
    }

    @Override
    protected void plan() {
        framesLeft = 0;
        place = -1;
        for (int next = window.live().next(0);
                next != Bitmap.NONE
                        && turn.addData(
                                window.get(next).length(), !window.unsent().has(next));
                next = window.live().next(next + 1)) {
            framesLeft++;
        }
    }

    @Override
    public void onSent(long endNanos) {
        for (int sent = firstArmed;
                sent != Bitmap.NONE && sent <= place;
                sent = window.live().next(sent + 1)) {
            if (copiesSent[sent] == (givenCopies == 0 ? window.retryLimit() : givenCopies)) {
                window.finish(sent);
            }
        }
        super.onSent(endNanos);
    }

    @Override
    protected void sendNext(long startNanos) {
        if (framesLeft == 0) {
            release(NextWindow.RESET);
            return;
        }
        firstArmed = window.live().next(place + 1);
        do {
            framesLeft--;
            place = window.live().next(place + 1);
            copiesSent[place] = window.unsent().has(place) ? 1 : copiesSent[place] + 1;
        } while (!sendData(place, copiesSent[place] > 1, Amsdu.NO_ACK, startNanos));
    }
}
