package org.rollcall.mac.multicast.gcrba;

import org.rollcall.hal.Clock;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/**
 * The answers so far in the first round of a window. In a large group with losses they soon show that nearly every message must be
 * repeated, and that the other members will need a poll after that anyway. The standard lets the sender choose whom it polls.
 */
final class Sample {
    /** The polls in one turn: four triggers at 20 MHz. If each member loses a tenth, so many lack 98 % of the messages. */
    private static final int MEMBERS = 36;

    /** At most one such part of the messages is repeated without anybody being known to lack it. */
    private static final int DOUBTFUL_SHARES = 16;

    private final Window window;
    private final Bitmap lacked;
    private boolean isWanted;
    private int answers;
    private int lackers;

    /** Whether the last sample that could have been enough was. If not, the polls are not split up for the next. */
    private boolean wasEnough = true;

    Sample(Window window) {
        this.window = window;
        lacked = window.newBitmap();
    }

    /** A message with a deadline or a quorum gains by every early confirmation, so then all members are polled. */
    void begin(int members) {
        int place = window.live().next(0);
        isWanted = place != Bitmap.NONE
                && 2 * members > 3 * MEMBERS
                && window.retryLimit() > 1
                && isPatient(window.get(place));
        lacked.clear();
        answers = 0;
        lackers = 0;
    }

    int mostPolls() {
        return isWanted && wasEnough && answers == 0 ? MEMBERS : Integer.MAX_VALUE;
    }

    /** Takes what a member says that it lacks. */
    void add(Bitmap places) {
        lacked.addAll(places);
        lackers += places.isEmpty() ? 0 : 1;
        if (++answers <= MEMBERS) {
            int live = window.live().count();
            wasEnough = 2 * lackers > answers && DOUBTFUL_SHARES * (live - lacked.count()) <= live;
        }
    }

    boolean isEnough() {
        return isWanted && wasEnough && 2 * answers > MEMBERS;
    }

    private static boolean isPatient(Message message) {
        return message.quorum() == 0 && message.lifetimeNanos() == Clock.NEVER;
    }
}
