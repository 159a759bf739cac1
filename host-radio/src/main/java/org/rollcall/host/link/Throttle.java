package org.rollcall.host.link;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Rate;
import org.rollcall.mac.layer.RadioLayer;

/** Holds a carrier to the user's cap, and to what its device can take. */
final class Throttle extends RadioLayer {
    /** Time that was not used is made up for, up to this much, because the host wakes late and in whole milliseconds. */
    static final long CREDIT_NANOS = 4_000_000;

    private final Carrier carrier;
    private final int capKbps;

    private long freeNanos;
    private boolean refused;

    Throttle(Carrier carrier, int capKbps, Clock clock) {
        super(carrier, clock);
        this.carrier = carrier;
        this.capKbps = capKbps;
    }

    @Override
    protected long dueNanos() {
        return refused ? freeNanos : NEVER;
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return Math.max(super.sendingNanos(frameBytes, rate), cappedNanos(frameBytes));
    }

    @Override
    public boolean canSend() {
        refused = freeNanos > nowNanos();
        if (refused) {
            rearm();
        }
        return !refused && super.canSend();
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        int bytes = headerLength + bodyLength;
        freeNanos = Math.max(freeNanos, nowNanos() - CREDIT_NANOS)
                + Math.max(carrier.spacingNanos(bytes), cappedNanos(bytes));
        super.send(header, headerLength, body, bodyOffset, bodyLength, rate);
    }

    private int cappedNanos(int frameBytes) {
        return capKbps == 0 ? 0 : (int) (8_000_000L * carrier.linkBytes(frameBytes) / capKbps);
    }
}
