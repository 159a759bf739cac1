package org.rollcall.host.key;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;

/** What stands below a layer under test. It always has room, and hands each frame to the test. */
public final class StubRadio implements PacketRadio, Clock {
    long alarmNanos = NEVER;

    private final int frameBytes;
    private final LongSupplier time;
    private final Consumer<byte[]> sent;

    public StubRadio(int frameBytes, LongSupplier time, Consumer<byte[]> sent) {
        this.frameBytes = frameBytes;
        this.time = time;
        this.sent = sent;
    }

    @Override
    public Phy phy() {
        return Phy.of(Standard.DOT11A);
    }

    @Override
    public int largestFrameBytes() {
        return frameBytes;
    }

    @Override
    public void start(long address, PacketListener listener) {}

    @Override
    public void stop() {}

    @Override
    public boolean canSend() {
        return true;
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int offset, int length, Rate rate) {
        byte[] frame = Arrays.copyOf(header, headerLength + length);
        System.arraycopy(body, offset, frame, headerLength, length);
        sent.accept(frame);
    }

    @Override
    public long nowNanos() {
        return time.getAsLong();
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmNanos = atNanos;
    }
}
