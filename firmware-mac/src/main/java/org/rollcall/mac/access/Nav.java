package org.rollcall.mac.access;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;

/** The network allocation vector, and whose exchange it protects. */
public final class Nav {
    /** Durations are rounded up, so two frames of one exchange can announce ends this far apart. */
    private static final int SAME_END_NANOS = 2000;

    private final Phy phy;
    private final int ackAirtimeNanos;

    private long holder = Address.NONE;
    private long holderEndNanos;
    private long othersEndNanos;

    // An RTS's reservation is provisional until another reception starts: the standard's NAV reset.
    private long rtsSender = Address.NONE;
    private long rtsEndNanos;
    private long rtsResetNanos;

    public Nav(Phy phy, int ackAirtimeNanos) {
        this.phy = phy;
        this.ackAirtimeNanos = ackAirtimeNanos;
    }

    /** When the NAV runs out, if nothing more is heard. */
    public long endNanos() {
        return Math.max(holderEndNanos, provisionalEndNanos());
    }

    public boolean isClearFor(long station, long nowNanos) {
        long firmEnd = station == holder ? othersEndNanos : holderEndNanos;
        return firmEnd <= nowNanos && (station == rtsSender || provisionalEndNanos() <= nowNanos);
    }

    public void onReceiveStart(long atNanos) {
        if (rtsSender != Address.NONE) {
            reserve(rtsSender, atNanos <= rtsResetNanos ? rtsEndNanos : provisionalEndNanos());
            forgetRts();
        }
    }

    /** Takes in a good frame whose receiver is not this station. */
    public void onOverheard(Frame frame, Rate rate, long endNanos) {
        int kind = frame.kind();
        long reservedEnd = endNanos + frame.reservedNanos();
        if (kind == FrameKind.CTS || kind == FrameKind.ACK) {
            reserve(frame.receiver(), reservedEnd);
        } else if (kind == FrameKind.RTS) {
            rtsSender = frame.transmitter();
            rtsEndNanos = reservedEnd;
            rtsResetNanos = endNanos + resetWaitNanos(rate);
        } else if (kind == FrameKind.PS_POLL) {
            // Its Duration field holds an association ID.
            reserve(frame.transmitter(), endNanos + phy.sifsNanos() + ackAirtimeNanos);
        } else if (kind == FrameKind.CF_END || kind == FrameKind.CF_END_CF_ACK) {
            holderEndNanos = 0;
            othersEndNanos = 0;
            forgetRts();
        } else if (kind == FrameKind.BEACON) {
            reserve(frame.transmitter(), Math.max(reservedEnd, endNanos + ContentionFree.remainingNanos(frame)));
        } else if (frame.hasTransmitter()) {
            reserve(frame.transmitter(), reservedEnd);
        } else if (CodedControl.transmitter(frame) != Address.NONE) {
            reserve(CodedControl.transmitter(frame), reservedEnd);
        } else {
            // A RAK names no sender. One that stays inside the holder's reservation is taken to be the holder's.
            reserve(reservedEnd <= holderEndNanos + SAME_END_NANOS ? holder : Address.NONE, reservedEnd);
        }
    }

    private int resetWaitNanos(Rate rtsRate) {
        return 2 * phy.sifsNanos()
                + rtsRate.airtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES)
                + rtsRate.headerNanos()
                + 2 * phy.slotNanos();
    }

    private long provisionalEndNanos() {
        return Math.min(rtsEndNanos, rtsResetNanos);
    }

    private void forgetRts() {
        rtsSender = Address.NONE;
        rtsEndNanos = 0;
    }

    /** The holder is whoever reserved furthest ahead. */
    private void reserve(long station, long endNanos) {
        if (station == holder) {
            holderEndNanos = Math.max(holderEndNanos, endNanos);
        } else if (endNanos > holderEndNanos) {
            othersEndNanos = holderEndNanos;
            holder = station;
            holderEndNanos = endNanos;
        } else {
            othersEndNanos = Math.max(othersEndNanos, endNanos);
        }
    }
}
