package org.rollcall.mac.multicast.rollcall.timed;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;

/** Chooses the guards: the members whose CTS goes before a burst. */
final class CtsProtection {
    static final int MOST_GUARDS = 4;

    /** Against stations that it hears itself, a sender protects only data that lasts this many times the protection. */
    private static final int WORTH = 3;

    /** A member that misses so many more frames in 256 than another has a bad link of its own. */
    private static final int BAD_LINK = 64;

    private final TimedLink link;

    CtsProtection(TimedLink link) {
        this.link = link;
    }

    /**
     * Lists a few members that between them hear all the hidden stations. If none is hidden but others contend, it
     * lists one, so that a collision costs a short frame and not a burst.
     *
     * @param failures how often in a row no guard has answered
     */
    void choose(ReplySlots guards, Roll roll, long dataNanos, int failures) {
        int hidden = link.hiddenBits();
        for (Recipient best = coveringMost(roll, hidden);
                best != null && !guards.isFull();
                best = coveringMost(roll, hidden)) {
            guards.add(best);
            hidden &= ~link.heardBy(best);
        }
        if (guards.size() > 0 || !link.hearsContenders()) {
            return;
        }
        for (int step = 0; step < roll.size(); step++) {
            Recipient member = roll.get((step + failures) % roll.size());
            if (isFit(roll, member)) {
                member = clearerThan(member, roll, failures);
                if (dataNanos >= (long) WORTH * guards.nanosWith(member)) {
                    guards.add(member);
                }
                return;
            }
        }
    }

    /** The silence of a member with a bad link would be taken for a collision, so another stands in, even one that lacks nothing. */
    private Recipient clearerThan(Recipient member, Roll roll, int failures) {
        int loss = link.lossOf(member);
        for (int step = 0; loss >= BAD_LINK && step < roll.size(); step++) {
            Recipient other = roll.get((step + failures) % roll.size());
            if (link.lossOf(other) >= 0 && link.lossOf(other) <= loss - BAD_LINK && !other.wasAside()) {
                return other;
            }
        }
        return member;
    }

    private @Nullable Recipient coveringMost(Roll roll, int hidden) {
        Recipient best = null;
        int most = 0;
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            int covered = link.heardBy(member) & hidden;
            if (covered != 0 && Bitmap.count(covered) > most && isFit(roll, member)) {
                best = member;
                most = Bitmap.count(covered);
            }
        }
        return best;
    }

    private static boolean isFit(Roll roll, Recipient member) {
        return roll.isOpen(member) && !member.wasAside();
    }
}
