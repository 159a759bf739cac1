package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.support.Platform;

/**
 * What the station knows of the medium, as the times when each cause of deferral ended. All its contenders share it.
 * Nothing ticks, so events may come late.
 */
public final class MediumState {
    private final Clock clock;
    private final Nav nav;

    /** What EIFS adds to the space that a contender leaves anyway. */
    private final int eifsExtraNanos;

    /** How much longer than the shortest wait for the channel a reply may be on its way: 0 on links up to 1.3 km. */
    private final int lateReplyNanos;

    private @Nullable Backoff firstBackoff;
    private boolean busy;
    private long idleSinceNanos;
    private long ownUseEndNanos;
    private long eifsExtraEndNanos;
    private long quietEndNanos;

    /** Whether the carrier may be a frame of the station's last life, which a reply will follow. */
    private boolean mayHearLastLife;

    public MediumState(Platform platform, Nav nav, int maxRoundTripNanos) {
        this.nav = nav;
        clock = platform.clock;
        eifsExtraNanos = platform.phy.eifsNanos() - platform.phy.difsNanos();
        idleSinceNanos = clock.nowNanos();
        lateReplyNanos = Math.max(0, maxRoundTripNanos + Exchange.ROUND_TRIP_MARGIN_NANOS - platform.phy.slotNanos());
        mayHearLastLife = platform.config.restarted;
        if (mayHearLastLife) {
            letRepliesPass(idleSinceNanos);
        }
    }

    public void onBusy(long atNanos) {
        endIdlePeriod(atNanos);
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

    /** EIFS runs from the end of the damaged frame, alongside the NAV. */
    public void onDamaged(long endNanos) {
        eifsExtraEndNanos = endNanos + eifsExtraNanos;
    }

    /** A good frame cancels EIFS. */
    public void onGoodFrame() {
        eifsExtraEndNanos = 0;
    }

    /** When the first of the contenders may send, if the medium is idle and stays so. */
    public long dueNanos() {
        long dueNanos = Clock.NEVER;
        for (Backoff backoff = firstBackoff; backoff != null; backoff = backoff.next) {
            dueNanos = Math.min(dueNanos, backoff.dueNanos());
        }
        return dueNanos;
    }

    /** From now on, this backoff is frozen whenever an idle period ends. */
    void add(Backoff backoff) {
        backoff.next = firstBackoff;
        firstBackoff = backoff;
    }

    boolean isBusy() {
        return busy;
    }

    /** Whether the carrier, the NAV or the station's own use holds the medium now. */
    boolean isTaken() {
        return busy || freeSinceNanos() > clock.nowNanos();
    }

    boolean isReserved(long atNanos) {
        return nav.endNanos() > atNanos;
    }

    /** Keeps the next access back until the replies to frames before this time have come, since an ACK names no frame. */
    void letRepliesPass(long fromNanos) {
        quietEndNanos = fromNanos + lateReplyNanos;
    }

    /** Treats the medium as taken by this station until a time, for a frame that is armed but not yet on the air. */
    void useUntil(long endNanos) {
        endIdlePeriod(clock.nowNanos());
        ownUseEndNanos = endNanos;
    }

    /** Ends the idle period at the start of an access, as other stations will see it, and not when it is granted. */
    void useFrom(long startNanos) {
        endIdlePeriod(startNanos);
        ownUseEndNanos = startNanos;
    }

    /** The space before the next access counts from now, so after a timeout too. */
    void onExchangeEnded() {
        ownUseEndNanos = Math.max(ownUseEndNanos, clock.nowNanos());
    }

    /** When the last of carrier, NAV and the station's own use ended, or will. */
    long freeSinceNanos() {
        return Math.max(Math.max(idleSinceNanos, ownUseEndNanos), Math.max(quietEndNanos, nav.endNanos()));
    }

    /** When the space before a countdown begins, which is later after a damaged frame. */
    long spaceStartNanos() {
        return Math.max(freeSinceNanos(), eifsExtraEndNanos);
    }

    private void endIdlePeriod(long atNanos) {
        for (Backoff backoff = busy ? null : firstBackoff; backoff != null; backoff = backoff.next) {
            backoff.freeze(atNanos);
        }
    }
}
