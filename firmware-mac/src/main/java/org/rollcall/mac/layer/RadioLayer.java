package org.rollcall.mac.layer;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;

/**
 * A packet radio on top of another, which passes on whatever a subclass does not change. A station has one alarm, which the
 * layers share: each is also the {@link Clock} of what stands on it.
 */
public abstract class RadioLayer implements PacketRadio, Clock, PacketListener {
    protected final PacketRadio below;

    private final Clock clock;
    private @Nullable PacketListener above;
    private long address = Address.NONE;
    private long alarmAboveNanos = NEVER;

    protected RadioLayer(PacketRadio below, Clock clock) {
        this.below = below;
        this.clock = clock;
    }

    /** When this layer wants {@link #beforeWake}. What is overdue is taken to wait for the radio, which wakes it anyway. */
    protected long dueNanos() {
        return NEVER;
    }

    /** The layer's turn, which comes before that of the one above. */
    protected void beforeWake() {}

    /** Call it when {@link #dueNanos} has come closer, other than in {@link #onReceived} or {@link #beforeWake}. */
    protected final void rearm() {
        long ownNanos = dueNanos();
        clock.setAlarm(above != null && ownNanos > nowNanos() ? Math.min(ownNanos, alarmAboveNanos) : alarmAboveNanos);
    }

    protected final long address() {
        return address;
    }

    @Override
    public Phy phy() {
        return below.phy();
    }

    @Override
    public int largestFrameBytes() {
        return below.largestFrameBytes();
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return below.sendingNanos(frameBytes, rate);
    }

    @Override
    public boolean setsPace() {
        return below.setsPace();
    }

    @Override
    public final void start(long address, PacketListener listener) {
        this.address = address;
        above = listener;
        below.start(address, this);
    }

    @Override
    public final void stop() {
        above = null;
        below.stop();
    }

    @Override
    public boolean canSend() {
        return below.canSend();
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        below.send(header, headerLength, body, bodyOffset, bodyLength, rate);
    }

    @Override
    public final long nowNanos() {
        return clock.nowNanos();
    }

    @Override
    public final void setAlarm(long atNanos) {
        alarmAboveNanos = atNanos;
        rearm();
    }

    /** Hands the frame up. */
    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        if (above != null) {
            above.onReceived(bytes, length, rssiCentiDbm);
        }
    }

    @Override
    public final void onWake() {
        PacketListener listener = above;
        if (listener != null) {
            beforeWake();
            setAlarm(alarmAboveNanos <= nowNanos() ? NEVER : alarmAboveNanos);
            listener.onWake();
        }
    }
}
