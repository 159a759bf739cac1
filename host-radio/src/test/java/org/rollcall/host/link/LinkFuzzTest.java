package org.rollcall.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.rollcall.hal.PacketListener;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.key.JdkAead;
import org.rollcall.host.key.StubRadio;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.layer.RadioLayer;
import org.rollcall.mac.pace.PacedRadio;
import org.rollcall.mac.seal.Aead;
import org.rollcall.mac.seal.Drop;
import org.rollcall.mac.seal.SealConfig;
import org.rollcall.mac.seal.SealListener;
import org.rollcall.mac.seal.SealedRadio;

/**
 * Jazzer targets for all that a link parses. Without {@code JAZZER_FUZZ=1} each replays the inputs that are saved beside it.
 * The input of a layer is a run of frames, each after a byte of length and a byte of milliseconds to wait.
 */
class LinkFuzzTest {
    private static final long OWN = 0x0200_0000_0001L;
    private static final int FRAME_BYTES = 200;

    @FuzzTest(maxDuration = "10m")
    void datagram(byte[] bytes) {
        byte[] frame = new byte[FRAME_BYTES];
        int length = Datagrams.read(Unpooled.wrappedBuffer(bytes), frame);
        if (length > 0) {
            ByteBuf again = Datagrams.writeHeader(Unpooled.buffer(), frame, length);
            byte[] second = new byte[FRAME_BYTES];
            assertThat(Datagrams.read(again, second)).isEqualTo(length);
            assertThat(second).endsWith(Arrays.copyOfRange(frame, 4, FRAME_BYTES));
        }
    }

    @FuzzTest(maxDuration = "10m")
    void radiotap(byte[] bytes) {
        CapturedFrame heard = Records.read(bytes);
        assertThat(heard == null || heard.bytes().length >= Frame.HEADER_BYTES).isTrue();
        FakeCard card = new FakeCard();
        card.incoming.add(bytes);
        Hearing hearing = new Hearing(card);
        hearing.take(0);
        assertThat(hearing.heard.findings()).isNotEmpty();
    }

    @FuzzTest(maxDuration = "10m")
    void nameCard(byte[] bytes) {
        NameCard.read(bytes, 0, Math.min(bytes.length, 700)).ifPresent(card -> {
            byte[] again = card.toBytes();
            assertThat(NameCard.read(again, 0, again.length)).contains(card);
        });
    }

    /** Whoever lacks the key gets nothing through. */
    @FuzzTest(maxDuration = "10m")
    void seal(byte[] bytes) {
        Bench bench = new Bench();
        bench.play(bench.seal(new JdkAead()), bytes);
        assertThat(bench.handedUp + bench.fresh).isZero();
    }

    /** With a cipher that takes any tag, the fuzzer reaches what a seal hides. */
    @FuzzTest(maxDuration = "10m")
    void insideSeal(byte[] bytes) {
        Bench bench = new Bench();
        bench.play(bench.seal(new NoCipher()), bytes);
        assertThat(bench.handedUp).isLessThanOrEqualTo(bench.fresh);
    }

    @FuzzTest(maxDuration = "10m")
    void pace(byte[] bytes) {
        Bench bench = new Bench();
        PacedRadio paced = new PacedRadio(bench.radio, bench.radio, () -> 0, 2);
        bench.play(paced, bytes);
        assertThat(paced.sendingNanos(FRAME_BYTES, paced.phy().lowestRate())).isBetween(1, 200_000_000);
    }

    private static final class NoCipher implements Aead {
        @Override
        public void seal(byte[] key, byte[] nonce, byte[] associated, byte[] plain, int length, byte[] out, int at) {
            System.arraycopy(plain, 0, out, at, length);
        }

        @Override
        public boolean open(byte[] key, byte[] nonce, byte[] associated, byte[] in, int at, int length, byte[] plain) {
            System.arraycopy(in, at, plain, 0, length);
            return true;
        }
    }

    /** The radio below a layer, and a MAC above it that sends what it may. */
    private static final class Bench implements PacketListener, SealListener {
        int handedUp;
        int fresh;
        private long nowNanos;
        final StubRadio radio = new StubRadio(
                FRAME_BYTES,
                () -> nowNanos,
                frame -> assertThat(frame).hasSizeBetween(Frame.HEADER_BYTES, FRAME_BYTES));

        SealedRadio seal(Aead aead) {
            SealConfig config = new SealConfig();
            config.maxPeers = 2;
            return new SealedRadio(config, aead, radio, radio, () -> 0, this);
        }

        void play(RadioLayer layer, byte[] input) {
            layer.start(OWN, this);
            Frame header = new Frame(Frame.HEADER_BYTES);
            Frames.header(header, FrameKind.DATA, Address.BROADCAST, OWN, 0, 0);
            byte[] body = new byte[layer.largestFrameBytes() - Frame.HEADER_BYTES];
            for (ByteBuffer left = ByteBuffer.wrap(input); left.remaining() >= 2; ) {
                int length = Byte.toUnsignedInt(left.get());
                int millis = Byte.toUnsignedInt(left.get());
                byte[] frame = new byte[Math.min(length, left.remaining())];
                left.get(frame);
                nowNanos += 1_000_000L * (millis == 0xFF ? 10_000 : millis);
                layer.onReceived(frame, frame.length, NO_RSSI);
                layer.onWake();
                for (int i = 0; i < 8 && layer.canSend(); i++) {
                    layer.send(
                            header.bytes(),
                            header.length(),
                            body,
                            0,
                            body.length,
                            radio.phy().lowestRate());
                }
            }
        }

        @Override
        public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
            handedUp++;
        }

        @Override
        public void onWake() {}

        @Override
        public void onFresh(long transmitter) {
            fresh++;
        }

        @Override
        public void onDropped(Drop reason, long transmitter) {}
    }
}
