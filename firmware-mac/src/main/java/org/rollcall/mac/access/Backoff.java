package org.rollcall.mac.access;

import org.rollcall.mac.support.Platform;

/**
 * DCF's deferral and backoff, as arithmetic on the times when each cause of deferral ended. Nothing ticks: slots are
 * taken off when an idle period ends, so events may come late and a post-backoff needs no timer.
 */
public final class Backoff {
    private static final int NO_BACKOFF = -1;

    private final Platform platform;
    private final Nav nav;
    private final ContentionWindow window;
    private final int slotNanos;
    private final int difsNanos;
    private final int eifsNanos;

    private boolean busy;
    private long idleSinceNanos;
    private long ownUseEndNanos;
    private long eifsEndNanos;

    /** How much longer than the shortest wait for the channel a reply may be on its way: 0 on links up to 1.3 km. */
    private final int lateReplyNanos;

    private long quietEndNanos;

    /** Whether the carrier may be a frame of the station's last life, which a reply will follow. */
    private boolean mayHearLastLife;

    private int slots = NO_BACKOFF;
    private boolean contending;

    public Backoff(Platform platform, Nav nav, ContentionWindow window, int maxRoundTripNanos) {
        this.platform = platform;
        this.nav = nav;
        this.window = window;
        slotNanos = platform.phy.slotNanos();
        difsNanos = platform.phy.difsNanos();
        eifsNanos = platform.phy.eifsNanos();
        idleSinceNanos = platform.clock.nowNanos();
        lateReplyNanos = Math.max(0, maxRoundTripNanos + Exchange.ROUND_TRIP_MARGIN_NANOS - slotNanos);
        mayHearLastLife = platform.config.restarted;
        if (mayHearLastLife) {
            letRepliesPass(idleSinceNanos);
        }
    }

    public void onBusy(long atNanos) {
        freeze(atNanos);
        busy = true;
    }

    public void onIdle(long atNanos) {
        busy = false;
        idleSinceNanos = atNanos;
        if (mayHearLastLife) {
            mayHearLastLife = false;
            letRepliesPass(atNanos);
        }
    }

    /** Keeps the next access back until the replies to frames before this time have come, since an ACK names no frame. */
    void letRepliesPass(long fromNanos) {
        quietEndNanos = fromNanos + lateReplyNanos;
    }

    /** EIFS runs from the end of the damaged frame, alongside the NAV. */
    public void onDamaged(long endNanos) {
        eifsEndNanos = endNanos + eifsNanos;
    }

    /** A good frame cancels EIFS. */
    public void onGoodFrame() {
        eifsEndNanos = 0;
    }

    boolean isBusy() {
        return busy;
    }

    /** Says whether a frame waits. One that finds the medium taken must back off; otherwise DIFS is enough. */
    void setContending(boolean contending) {
        boolean begins = contending && !this.contending;
        this.contending = contending;
        if (begins && slots == NO_BACKOFF && (busy || freeSinceNanos() > platform.clock.nowNanos())) {
            draw();
        }
    }

    /** Treats the medium as taken by this station until a time, for a frame that is armed but not yet on the air. */
    void useUntil(long endNanos) {
        freeze(platform.clock.nowNanos());
        ownUseEndNanos = endNanos;
    }

    /** Starts the backoff that follows every exchange. DIFS counts from now, so after a timeout too. */
    void onExchangeEnded() {
        ownUseEndNanos = Math.max(ownUseEndNanos, platform.clock.nowNanos());
        draw();
    }

    /** When the count reaches zero, if the medium is idle and stays so. */
    long expiryNanos() {
        return countdownStartNanos() + (long) Math.max(slots, 0) * slotNanos;
    }

    /** When the last of carrier, NAV and the station's own use ended, or will. */
    long freeSinceNanos() {
        return Math.max(Math.max(idleSinceNanos, ownUseEndNanos), Math.max(quietEndNanos, nav.endNanos()));
    }

    private long countdownStartNanos() {
        return Math.max(freeSinceNanos() + difsNanos, eifsEndNanos);
    }

    /** Ends an idle period: only whole slots count. */
    private void freeze(long atNanos) {
        if (busy) {
            return;
        }
        if (slots == NO_BACKOFF) {
            if (contending) {
                draw();
            }
            return;
        }
        long countedNanos = atNanos - countdownStartNanos();
        if (countedNanos >= (long) slots * slotNanos) {
            slots = contending ? 0 : NO_BACKOFF;
        } else if (countedNanos > 0) {
            slots -= (int) countedNanos / slotNanos;
        }
    }

    private void draw() {
        slots = platform.random(window.size() + 1);
    }
}
