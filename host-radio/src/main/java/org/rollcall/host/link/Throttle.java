package org.rollcall.host.link;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Rate;

/** Holds a carrier to the user's cap, and to what its device can take. */
final class Throttle extends RadioLayer {
    /** Time that was not used is made up for, up to this much, because the host wakes late and in whole milliseconds. */
    static final long CREDIT_NANOS = 4_000_000;

    private final Carrier carrier;
    private final int capKbps;
    private final Clock clock;
    private long freeNanos;
    private boolean refused;

    Throttle(Carrier carrier, int capKbps, Clock clock) {
        super(carrier);
        this.carrier = carrier;
        this.capKbps = capKbps;
        this.clock = clock;
    }

    /** When the MAC must be woken, because it was told to wait. It is told once. */
    long takeWakeNanos() {
        long wakeNanos = refused ? freeNanos : Clock.NEVER;
        refused &= freeNanos > clock.nowNanos();
        return wakeNanos;
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return Math.max(super.sendingNanos(frameBytes, rate), cappedNanos(frameBytes));
    }

    @Override
    public boolean canSend() {
        refused = freeNanos > clock.nowNanos();
        return !refused && super.canSend();
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        int bytes = headerLength + bodyLength;
        freeNanos = Math.max(freeNanos, clock.nowNanos() - CREDIT_NANOS)
                + Math.max(carrier.spacingNanos(bytes), cappedNanos(bytes));
        super.send(header, headerLength, body, bodyOffset, bodyLength, rate);
    }

    private int cappedNanos(int frameBytes) {
        return capKbps == 0 ? 0 : (int) (8_000_000L * carrier.linkBytes(frameBytes) / capKbps);
    }
}
