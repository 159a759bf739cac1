package org.rollcall.mac;

import org.rollcall.hal.Bystander;
import org.rollcall.hal.Rate;
import org.rollcall.mac.access.MediumState;
import org.rollcall.mac.access.Nav;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.Bss;
import org.rollcall.mac.support.Counters;
import org.rollcall.mac.support.Timers;

/**
 * What every event on the air does to a station, whoever it is for: it moves the NAV, the backoff and the timers that
 * wait for a frame's end. The event loop passes each event through here, and a radio may call it alone.
 */
final class TimedBystander implements Bystander {
    private final Frame frame;
    private final MediumState medium;
    private final Nav nav;
    private final Timers timers;
    private final Counters counters;
    private final int leadNanos;
    private final TimedCore core;

    /** {@code frame} is a view that is free between events. */
    TimedBystander(TimedCore core, Frame frame) {
        this.core = core;
        this.frame = frame;
        medium = core.medium;
        nav = core.nav;
        timers = core.platform.timers;
        counters = core.platform.counters;
        leadNanos = core.radio.leadNanos();
    }

    @Override
    public void onBusy(long atNanos) {
        medium.onBusy(atNanos);
    }

    @Override
    public void onIdle(long atNanos) {
        medium.onIdle(atNanos);
    }

    @Override
    public void onReceiveStart(long atNanos) {
        timers.onReceiveStart();
        nav.onReceiveStart(atNanos);
    }

    @Override
    public void onOverheard(byte[] bytes, int length, Rate rate, long endNanos) {
        onGoodFrame(endNanos);
        if (frame.wrap(bytes, length).isReadable()) {
            nav.onOverheard(frame, rate, endNanos);
            Bss bss = core.bss;
            if (bss != null) {
                bss.onOverheard(frame, endNanos);
            }
        } else {
            counters.increment(Counter.UNREADABLE_FRAME);
        }
    }

    void onGoodFrame(long endNanos) {
        timers.onReceiveEnd(endNanos);
        medium.onGoodFrame();
    }

    @Override
    public void onDamaged(long endNanos) {
        timers.onReceiveEnd(endNanos);
        counters.increment(Counter.FCS_ERROR);
        medium.onDamaged(endNanos);
    }

    @Override
    public long notBeforeNanos() {
        return medium.dueNanos() - leadNanos;
    }
}
