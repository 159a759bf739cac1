package org.rollcall.mac.multicast.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Window;

/** Chooses the members whose CTS goes before a burst. */
final class CtsProtection {
    static final int MOST = 4;

    /** Against stations that it hears itself, a sender protects only data that is this many times as long as a guard. */
    private static final int WORTH = 3;

    private final Mac mac;
    private final Window window;
    private final Contenders overheard;

    CtsProtection(Mac mac, Window window, Contenders overheard) {
        this.mac = mac;
        this.window = window;
        this.overheard = overheard;
    }

    /** Whether a member has said that it hears a station that this one does not. */
    boolean isExposed(Recipient member) {
        return (member.heard & hiddenBits()) != 0;
    }

    /**
     * Lists a few members that between them hear all the hidden stations. If none is hidden but others contend, it
     * lists one, so that a collision costs a short frame and not a burst.
     *
     * @param failures how often in a row no guard has answered
     */
    void choose(ReplySlots guards, long dataNanos, int failures) {
        int hidden = hiddenBits();
        for (Recipient best = coveringMost(hidden); best != null && !guards.isFull(); best = coveringMost(hidden)) {
            guards.add(best);
            hidden &= ~best.heard;
        }
        if (guards.size() > 0 || overheard.bits(mac.nowNanos()) == 0) {
            return;
        }
        for (int step = 0; step < window.attendees(); step++) {
            Recipient member = window.attendee((step + failures) % window.attendees());
            if (isFit(member)) {
                if (dataNanos >= (long) WORTH * guards.nanosWith(member)) {
                    guards.add(member);
                }
                return;
            }
        }
    }

    private int hiddenBits() {
        return ~(overheard.bits(mac.nowNanos()) | Contenders.bitOf(mac.address()));
    }

    private @Nullable Recipient coveringMost(int hidden) {
        Recipient best = null;
        int most = 0;
        for (int place = 0; place < window.attendees(); place++) {
            Recipient member = window.attendee(place);
            int covered = (member.heard & hidden) == 0 ? 0 : Bitmap.count(member.heard & hidden);
            if (covered > most && isFit(member)) {
                best = member;
                most = covered;
            }
        }
        return best;
    }

    private boolean isFit(Recipient member) {
        return window.isInDoubt(member) && !member.wasAside();
    }
}
