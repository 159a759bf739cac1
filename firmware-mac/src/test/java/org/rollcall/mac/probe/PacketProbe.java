package org.rollcall.mac.probe;

import java.util.function.IntFunction;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.layer.RadioLayer;
import org.rollcall.mac.pace.PacedRadio;
import org.rollcall.mac.seal.Aead;
import org.rollcall.mac.seal.Drop;
import org.rollcall.mac.seal.SealConfig;
import org.rollcall.mac.seal.SealListener;
import org.rollcall.mac.seal.SealedRadio;

/** As {@link Probe}, on packet radios with short frames that are lost and doubled. Each radio sends one in a tick. */
final class PacketProbe implements Entropy, StationListener {
    static final int STATIONS = 4;
    private static final long FIRST = 0x020000000001L;
    private static final long GROUP = 0x035243000001L;
    private static final int TICKS = 3000;
    private static final int TICK_NANOS = 500_000;

    final Station[] stations = new Station[STATIONS];
    int deliveries;

    private final Phy phy = Phy.of(Standard.DOT11A);
    private final Card[] cards = new Card[STATIONS];
    private final SendOptions options = new SendOptions();
    private final byte[] payload = new byte[400];
    private long nowNanos;
    private int random = 1;

    /** With layers, each station stands on the seal and the pace of a real link. */
    PacketProbe(ProtocolDescriptor descriptor, boolean hasLayers) {
        this(descriptor, hasLayers, null);
    }

    /** With programs, each station has one of those above it. */
    PacketProbe(ProtocolDescriptor descriptor, boolean hasLayers, IntFunction<StationListener> programs) {
        int[] values = descriptor.parameters().stream()
                .mapToInt(Parameter::defaultValue)
                .toArray();
        for (int i = 0; i < STATIONS; i++) {
            StationConfig config = new StationConfig();
            config.address = FIRST + i;
            config.queueCapacity = 4;
            config.beaconIntervalNanos = 10_000_000;
            config.neighborTimeoutNanos = 25_000_000;
            cards[i] = new Card();
            PacketRadio radio = cards[i];
            Clock clock = cards[i];
            if (hasLayers) {
                NoCipher none = new NoCipher();
                RadioLayer sealed = new SealedRadio(new SealConfig(), none, radio, clock, this, none);
                RadioLayer paced = new PacedRadio(sealed, sealed, this, STATIONS);
                radio = paced;
                clock = paced;
            }
            stations[i] = new Station(
                    config, descriptor.create(values), radio, clock, this, programs == null ? this : programs.apply(i));
        }
    }

    void run() {
        for (Station station : stations) {
            station.join(GROUP);
        }
        for (int tick = 0; tick < TICKS; tick++) {
            if (below(4) == 0) {
                options.reliable = below(5) > 0;
                options.lifetimeNanos = below(4) == 0 ? 5_000_000 : 0;
                long to = below(3) > 0 ? GROUP : FIRST + below(STATIONS + 1);
                stations[below(STATIONS)].send(tick, to, payload, 0, below(payload.length), options);
            }
            tick();
        }
        for (Station station : stations) {
            station.leave(GROUP);
            station.stop();
        }
    }

    /** Lets each radio send, and returns the time. */
    long tick() {
        nowNanos += TICK_NANOS;
        for (Card card : cards) {
            carry(card);
        }
        return nowNanos;
    }

    @Override
    public int randomBits() {
        random = random * 1_664_525 + 1_013_904_223;
        return random;
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        deliveries++;
    }

    @Override
    public void onOutcome(Outcome outcome) {}

    private void carry(Card sender) {
        for (int i = 0; sender.length > 0 && i < STATIONS; i++) {
            // One in eight is lost, and one in eight doubled.
            for (int copies = (below(8) + 5) / 6; copies > 0; copies--) {
                cards[i].listener.onReceived(sender.frame, sender.length, PacketListener.NO_RSSI);
            }
            cards[i].listener.onWake();
        }
        sender.length = 0;
        sender.listener.onWake();
    }

    private int below(int bound) {
        return (randomBits() >>> 16) % bound;
    }

    /** The JDK's cipher allocates, and a chip's does not. */
    private static final class NoCipher implements Aead, SealListener {
        @Override
        public void seal(byte[] key, byte[] nonce, byte[] associated, byte[] plain, int length, byte[] out, int at) {
            System.arraycopy(plain, 0, out, at, length);
        }

        @Override
        public boolean open(byte[] key, byte[] nonce, byte[] associated, byte[] in, int at, int length, byte[] plain) {
            System.arraycopy(in, at, plain, 0, length);
            return true;
        }

        @Override
        public void onFresh(long transmitter) {}

        @Override
        public void onDropped(Drop reason, long transmitter) {}
    }

    private final class Card implements PacketRadio, Clock {
        final byte[] frame = new byte[250];
        PacketListener listener;
        int length;

        @Override
        public Phy phy() {
            return phy;
        }

        @Override
        public int largestFrameBytes() {
            return frame.length;
        }

        @Override
        public void start(long address, PacketListener listener) {
            this.listener = listener;
        }

        @Override
        public void stop() {}

        @Override
        public boolean canSend() {
            return length == 0;
        }

        @Override
        public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
            System.arraycopy(header, 0, frame, 0, headerLength);
            System.arraycopy(body, bodyOffset, frame, headerLength, bodyLength);
            length = headerLength + bodyLength;
        }

        @Override
        public long nowNanos() {
            return nowNanos;
        }

        /** Every tick wakes the station. */
        @Override
        public void setAlarm(long atNanos) {}
    }
}
