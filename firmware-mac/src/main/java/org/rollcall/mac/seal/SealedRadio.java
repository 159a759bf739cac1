package org.rollcall.mac.seal;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Rate;
import org.rollcall.mac.layer.RadioLayer;

/** Seals what it sends, and hands up only what is authentic and fresh. It allocates everything in its constructor. */
public final class SealedRadio extends RadioLayer {
    private final Hellos hellos;
    private final Sealer sealer;
    private final Opener opener;

    /**
     * Begins a new life.
     *
     * @param entropy must be fit for keys, and differ from one start to the next
     * @throws IllegalArgumentException if the radio's frames are too short to seal, or the table has no room
     */
    public SealedRadio(
            SealConfig config, Aead aead, PacketRadio radio, Clock clock, Entropy entropy, SealListener listener) {
        super(radio, clock);
        int largest = radio.largestFrameBytes();
        if (largest < SMALLEST_LIMIT_BYTES + SealFormat.OVERHEAD_BYTES || config.maxPeers < 1) {
            throw new IllegalArgumentException("the seal needs frames of 128 bytes, and room for one peer");
        }
        // An enum builds its constants on first use, which must not come after start.
        int unused = Drop.values().length;
        Keys keys = new Keys(aead, config.key);
        sealer = new Sealer(keys, largest, entropy);
        hellos = new Hellos(largest - SealFormat.HELLO_SECRET - Aead.TAG_BYTES, clock, entropy);
        opener = new Opener(keys, new Peers(config.maxPeers, config.windowFrames), hellos, largest, clock, listener);
    }

    @Override
    public int largestFrameBytes() {
        return below.largestFrameBytes() - SealFormat.OVERHEAD_BYTES;
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return below.sendingNanos(frameBytes + SealFormat.OVERHEAD_BYTES, rate);
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        sendSealed(sealer.sealFrame(header, headerLength, body, bodyOffset, bodyLength), rate);
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        int openedLength = opener.open(address(), bytes, length);
        if (openedLength > 0) {
            super.onReceived(opener.opened, openedLength, rssiCentiDbm);
        }
    }

    @Override
    protected long dueNanos() {
        return hellos.dueNanos();
    }

    @Override
    protected void beforeWake() {
        if (hellos.dueNanos() <= nowNanos() && below.canSend()) {
            Rate rate = phy().lowestRate();
            int length = sealer.sealHello(address(), hellos);
            sendSealed(length, rate);
            hellos.onSent(below.sendingNanos(length, rate));
        }
    }

    private void sendSealed(int length, Rate rate) {
        below.send(sealer.sealed, SealFormat.BODY, sealer.sealed, SealFormat.BODY, length - SealFormat.BODY, rate);
    }
}
