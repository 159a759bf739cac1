package org.rollcall.mac;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.neighbor.Beacons;
import org.rollcall.mac.neighbor.Discovery;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.protocol.Machine;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.support.Platform;

/** Routes each event through the station. This part is the same for both kinds of radio. */
abstract class EventLoop implements Reception, Neighbors.SlotListener {
    final Core core;
    final Platform platform;
    final long address;

    /** A view on the frame in hand. */
    final Frame frame = new Frame(0);

    /** The protocols' halves, in the order in which they see each event. */
    Machine[] machines = {};

    /** Null in a station that is told its neighbours. */
    @Nullable
    Discovery discovery;

    /** Whether a call from below or above is under way, so that one from a callback need not settle. */
    boolean running;

    boolean stopped;
    long endNanos;

    private @Nullable Beacons beacons;
    private long startNanos;
    private @Nullable Rate rate;
    private int rssiCentiDbm;

    EventLoop(Core core) {
        this.core = core;
        platform = core.platform;
        address = core.address();
    }

    abstract void startRadio();

    abstract void stopRadio();

    /** Does all that is due, and tells the HAL when the station is next needed. */
    public abstract void onWake();

    /** Ends the wiring. Beacons come last, so that their timers run after those of the machines. */
    final void serve(Machine[] machines, Link link, boolean needsMembers) {
        this.machines = machines;
        if (platform.config.beaconIntervalNanos != 0 && platform.dsFlag == 0) {
            discovery = new Discovery(platform, core.neighbors);
            if (needsMembers) {
                core.queue.waitFor(discovery.gaps());
            }
            beacons = new Beacons(platform, core.neighbors, discovery, link, machines);
        }
        core.neighbors.setSlotListener(this);
    }

    /** Acts on a request from above, now or at the end of the batch in hand. */
    final void onRequest() {
        if (!running) {
            onWake();
        }
    }

    final void stop() {
        stopped = true;
        stopRadio();
        platform.clock.setAlarm(Clock.NEVER);
        core.queue.stop();
        if (core.bss != null) {
            core.bss.stop();
        }
    }

    final void onMembership(long group, boolean joined) {
        if (beacons != null) {
            beacons.hurry();
        }
        if (core.bss != null) {
            core.bss.onMembership();
        }
        for (Machine machine : machines) {
            machine.onMembership(group, joined);
        }
    }

    @Override
    public void onSlotReused(int slot) {
        core.numbers.onSlotReused(slot);
        for (Machine machine : machines) {
            machine.onGroupIndexReused(slot);
        }
    }

    @Override
    public long startNanos() {
        return startNanos;
    }

    @Override
    public long endNanos() {
        return endNanos;
    }

    @Override
    public @Nullable Rate rate() {
        return rate;
    }

    @Override
    public int rateKbps() {
        return rate == null ? 0 : rate.code();
    }

    @Override
    public int rssiCentiDbm() {
        return rssiCentiDbm;
    }

    final void beginReception(@Nullable Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        running = true;
        this.rate = rate;
        this.rssiCentiDbm = rssiCentiDbm;
        this.startNanos = startNanos;
        this.endNanos = endNanos;
    }
}
