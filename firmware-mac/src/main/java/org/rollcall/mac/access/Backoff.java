package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.support.Platform;

/**
 * One contender's count of slots, as arithmetic on the medium's times. Slots are taken off when an idle period ends,
 * so a post-backoff needs no timer.
 */
final class Backoff {
    private static final int NO_BACKOFF = -1;

    /** The next that counts on the same medium. */
    @Nullable
    Backoff next;

    private final Platform platform;
    private final MediumState medium;
    private final ContentionWindow window;
    private final int slotNanos;
    private final int spaceNanos;

    private int slots = NO_BACKOFF;
    private boolean contending;
    private boolean waitsForPifs;

    /** 1 under EDCA, which takes a slot off as it begins, where DCF waits for its end. */
    private int begunSlots;

    /** {@code spaceNanos} must pass on an idle medium before any slot counts. */
    Backoff(Platform platform, MediumState medium, ContentionWindow window, int spaceNanos) {
        this.platform = platform;
        this.medium = medium;
        this.window = window;
        this.spaceNanos = spaceNanos;
        slotNanos = platform.phy.slotNanos();
        medium.add(this);
    }

    void countSlotStarts() {
        begunSlots = 1;
    }

    /**
     * Says whether a frame waits for the count, or only for PIFS. One that contends, and finds the medium taken, must back
     * off; otherwise the space is enough.
     */
    void setWaiting(boolean contending, boolean waitsForPifs) {
        this.waitsForPifs = waitsForPifs;
        boolean begins = contending && !this.contending;
        this.contending = contending;
        if (begins && slots == NO_BACKOFF && medium.isTaken()) {
            draw();
        }
    }

    /** When the frame that waits may go, if the medium is idle and stays so. */
    long dueNanos() {
        if (contending) {
            return countdownStartNanos() + (long) Math.max(slots, 0) * slotNanos;
        }
        return waitsForPifs ? medium.freeSinceNanos() + platform.phy.pifsNanos() : Clock.NEVER;
    }

    /** Ends an idle period. */
    void freeze(long atNanos) {
        if (slots == NO_BACKOFF) {
            if (contending) {
                draw();
            }
            return;
        }
        long countedNanos = atNanos - countdownStartNanos();
        if (countedNanos >= (long) slots * slotNanos) {
            slots = contending ? 0 : NO_BACKOFF;
        } else if (countedNanos >= 0) {
            slots -= (int) countedNanos / slotNanos + begunSlots;
        }
    }

    /** Starts a backoff, as after every exchange. */
    void draw() {
        slots = platform.random(window.size() + 1);
    }

    private long countdownStartNanos() {
        return medium.spaceStartNanos() + spaceNanos;
    }
}
