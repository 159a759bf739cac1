package org.rollcall.mac.seal;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;

/**
 * A packet radio that seals what it sends through another, and hands over only what is authentic and fresh. It shares the
 * station's one alarm, so give it to the station as its {@link Clock} too. It allocates everything in its constructor.
 */
public final class SealedRadio implements PacketRadio, Clock, PacketListener {
    private final PacketRadio radio;
    private final Clock clock;
    private final Hellos hellos;
    private final Sealer sealer;
    private final Opener opener;

    private @Nullable PacketListener mac;
    private long address = Address.NONE;
    private long macAlarmNanos = NEVER;

    /**
     * Begins a new life.
     *
     * @param entropy must be fit for keys, and differ from one start to the next
     * @throws IllegalArgumentException if the radio's frames are too short to seal, or the table has no room
     */
    public SealedRadio(
            SealConfig config, Aead aead, PacketRadio radio, Clock clock, Entropy entropy, SealListener listener) {
        int largest = radio.largestFrameBytes();
        if (largest < SMALLEST_LIMIT_BYTES + SealFormat.OVERHEAD_BYTES || config.maxPeers < 1) {
            throw new IllegalArgumentException("the seal needs frames of 128 bytes, and room for one peer");
        }
        // An enum builds its constants on first use, which must not come after start.
        int unused = Drop.values().length;
        this.radio = radio;
        this.clock = clock;
        Keys keys = new Keys(aead, config.key);
        sealer = new Sealer(keys, largest, entropy);
        hellos = new Hellos(largest - SealFormat.HELLO_SECRET - Aead.TAG_BYTES, clock, entropy);
        opener = new Opener(keys, new Peers(config.maxPeers, config.windowFrames), hellos, largest, clock, listener);
    }

    @Override
    public Phy phy() {
        return radio.phy();
    }

    @Override
    public int largestFrameBytes() {
        return radio.largestFrameBytes() - SealFormat.OVERHEAD_BYTES;
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return radio.sendingNanos(frameBytes + SealFormat.OVERHEAD_BYTES, rate);
    }

    @Override
    public void start(long address, PacketListener listener) {
        this.address = address;
        mac = listener;
        radio.start(address, this);
    }

    @Override
    public void stop() {
        mac = null;
        radio.stop();
    }

    @Override
    public boolean canSend() {
        return radio.canSend();
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        sendSealed(sealer.sealFrame(header, headerLength, body, bodyOffset, bodyLength), rate);
    }

    @Override
    public long nowNanos() {
        return clock.nowNanos();
    }

    @Override
    public void setAlarm(long atNanos) {
        macAlarmNanos = atNanos;
        // A hello that is overdue waits for the radio, which wakes us when it has room.
        long helloNanos = mac != null && hellos.dueNanos() > nowNanos() ? hellos.dueNanos() : NEVER;
        clock.setAlarm(Math.min(atNanos, helloNanos));
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        int openedLength = opener.open(address, bytes, length);
        if (openedLength > 0 && mac != null) {
            mac.onReceived(opener.opened, openedLength, rssiCentiDbm);
        }
    }

    @Override
    public void onWake() {
        PacketListener listener = mac;
        if (listener == null) {
            return;
        }
        if (hellos.dueNanos() <= nowNanos() && radio.canSend()) {
            Rate rate = phy().lowestRate();
            int length = sealer.sealHello(address, hellos);
            sendSealed(length, rate);
            hellos.onSent(radio.sendingNanos(length, rate));
        }
        setAlarm(macAlarmNanos <= nowNanos() ? NEVER : macAlarmNanos);
        listener.onWake();
    }

    private void sendSealed(int length, Rate rate) {
        radio.send(sealer.sealed, SealFormat.BODY, sealer.sealed, SealFormat.BODY, length - SealFormat.BODY, rate);
    }
}
