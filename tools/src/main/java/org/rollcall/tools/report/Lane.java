package org.rollcall.tools.report;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Tone;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;

/** What one station sensed and waited for. */
final class Lane {
    final Spans busy = new Spans();
    final Spans contending = new Spans();
    final List<Spans> tones = Stream.generate(Spans::new).limit(Tone.COUNT).toList();

    private final Spans nav = new Spans();
    private final List<Spans> all =
            Stream.concat(Stream.of(busy, contending, nav), tones.stream()).toList();

    // An RTS's reservation stands only if another reception starts in time.
    private long rtsNanos;
    private long rtsResetNanos;
    private long rtsEndNanos;

    /** Takes a frame for someone else, by the rules that our stations follow. */
    void overhear(Frame frame, long startNanos, long endNanos, Phy phy, Rate rate) {
        settleRts(startNanos + rate.headerNanos() <= rtsResetNanos);
        if (frame.kind() == FrameKind.CF_END || frame.kind() == FrameKind.CF_END_CF_ACK) {
            nav.cutAt(endNanos);
        } else if (frame.kind() == FrameKind.RTS) {
            rtsNanos = endNanos;
            rtsEndNanos = endNanos + frame.reservedNanos();
            rtsResetNanos = endNanos
                    + 2L * phy.sifsNanos()
                    + rate.airtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES)
                    + rate.headerNanos()
                    + 2L * phy.slotNanos();
        } else {
            nav.add(
                    endNanos,
                    endNanos
                            + Math.max(
                                    frame.reservedNanos(),
                                    frame.kind() == FrameKind.BEACON ? ContentionFree.remainingNanos(frame) : 0));
        }
    }

    void settleRts(boolean stands) {
        nav.add(rtsNanos, stands ? rtsEndNanos : Math.min(rtsEndNanos, rtsResetNanos));
        rtsEndNanos = 0;
    }

    Spans nav() {
        return nav;
    }

    /** DIFS or EIFS, and the count of slots. */
    Spans backoff() {
        return contending.without(busy).without(nav);
    }

    void forgetBefore(long nanos) {
        all.forEach(spans -> spans.forgetBefore(nanos));
    }

    void copyFrom(Lane other) {
        for (int i = 0; i < all.size(); i++) {
            all.get(i).copyFrom(other.all.get(i));
        }
        rtsNanos = other.rtsNanos;
        rtsResetNanos = other.rtsResetNanos;
        rtsEndNanos = other.rtsEndNanos;
    }

    void close(long from, long until) {
        settleRts(false);
        for (Spans spans : all) {
            spans.turn(false, until, from, until);
            spans.cutAt(until);
        }
    }
}
