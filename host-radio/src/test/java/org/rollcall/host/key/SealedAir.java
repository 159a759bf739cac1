package org.rollcall.host.key;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketListener;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.seal.Drop;
import org.rollcall.mac.seal.SealConfig;
import org.rollcall.mac.seal.SealListener;
import org.rollcall.mac.seal.SealedRadio;

/** Seals with the JDK's cipher that hear each other, in steps of a millisecond, and a recording of all that they send. */
final class SealedAir {
    static final long A = 0x0200_0000_0001L;
    static final long B = A + 1;
    static final byte[] SECRET = "a secret for the test vectors".getBytes(StandardCharsets.UTF_8);

    final List<byte[]> recording = new ArrayList<>();
    final List<Life> lives = new ArrayList<>();
    BooleanSupplier loses = () -> false;
    int maxPeers = 32;
    int frameBytes = 250;

    private final Random random = new Random(1);
    private final ArrayDeque<byte[]> flying = new ArrayDeque<>();
    private long airNanos;

    /** Ends any life that has this address. */
    Life start(long address) {
        lives.removeIf(life -> life.address == address);
        return start(address, SECRET, random::nextInt);
    }

    Life start(long address, byte[] secret, Entropy entropy) {
        Life life = new Life(address, secret, entropy);
        lives.add(life);
        return life;
    }

    void run(int millis) {
        for (int i = 0; i < millis; i++) {
            airNanos += 1_000_000;
            for (int left = flying.size(); left > 0; left--) {
                byte[] frame = flying.poll();
                lives.stream().filter(life -> !loses.getAsBoolean()).forEach(life -> life.hear(frame));
            }
            lives.stream()
                    .filter(life -> life.radio.alarmNanos <= life.radio.nowNanos())
                    .forEach(Life::ring);
        }
    }

    /** Puts everything that has ever been sent on the air again. */
    void replayAll() {
        flying.addAll(recording);
    }

    void replay(byte[] frame) {
        flying.add(frame);
    }

    byte[] last() {
        return recording.get(recording.size() - 1);
    }

    /** One start of a station. Its clock begins at 0. */
    final class Life implements SealListener {
        final long address;
        final SealedRadio seal;
        final List<byte[]> frames = new ArrayList<>();
        final List<Drop> drops = new ArrayList<>();

        private final long startNanos = airNanos;
        private final StubRadio radio = new StubRadio(frameBytes, () -> airNanos - startNanos, frame -> {
            recording.add(frame);
            flying.add(frame);
        });

        private Life(long address, byte[] secret, Entropy entropy) {
            this.address = address;
            SealConfig config = new SealConfig();
            System.arraycopy(new SharedKey(secret).linkKey(), 0, config.key, 0, config.key.length);
            config.maxPeers = maxPeers;
            seal = new SealedRadio(config, new JdkAead(), radio, radio, entropy, this);
            seal.start(address, new PacketListener() {
                @Override
                public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
                    frames.add(Arrays.copyOf(bytes, length));
                }

                @Override
                public void onWake() {}
            });
        }

        void say(String text) {
            Frame header = new Frame(Frame.HEADER_BYTES);
            Frames.header(header, FrameKind.DATA, Address.BROADCAST, address, StationConfig.DEFAULT_BSSID, 0);
            byte[] body = text.getBytes(StandardCharsets.UTF_8);
            seal.send(
                    header.bytes(),
                    header.length(),
                    body,
                    0,
                    body.length,
                    radio.phy().lowestRate());
        }

        /** Sends a frame that makes its hearers ask, and lets the hellos pass. */
        Life meet() {
            say("");
            run(50);
            return this;
        }

        List<String> heard() {
            return frames.stream()
                    .filter(frame -> frame.length > Frame.HEADER_BYTES)
                    .map(frame -> new String(
                            frame, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES, StandardCharsets.UTF_8))
                    .toList();
        }

        void hear(byte[] frame) {
            seal.onReceived(frame, frame.length, PacketListener.NO_RSSI);
            seal.onWake();
        }

        private void ring() {
            radio.alarmNanos = Clock.NEVER;
            seal.onWake();
        }

        @Override
        public void onFresh(long transmitter) {}

        @Override
        public void onDropped(Drop reason, long transmitter) {
            drops.add(reason);
        }
    }
}
