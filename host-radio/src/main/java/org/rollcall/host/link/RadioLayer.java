package org.rollcall.host.link;

import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/** A packet radio that passes every call on to the one below. */
abstract class RadioLayer implements PacketRadio {
    private final PacketRadio below;

    RadioLayer(PacketRadio below) {
        this.below = below;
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
    public void start(long address, PacketListener listener) {
        below.start(address, listener);
    }

    @Override
    public void stop() {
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
}
