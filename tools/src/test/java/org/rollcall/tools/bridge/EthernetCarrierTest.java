package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Address;
import org.rollcall.tools.bridge.EthernetCarrier.Load;

class EthernetCarrierTest {
    private static final long A = 0x0200_0000_0001L;
    private static final long B = A + 1;
    private static final long HOST = 0x0A00_0000_0001L;

    private long now;
    private final EthernetCarrier a = new EthernetCarrier(address -> address == A || address == B, () -> now);
    private final EthernetCarrier b = new EthernetCarrier(address -> address == A || address == B, () -> now);

    @Test
    void aFrameBetweenStationsIsAnOrdinaryMessage() {
        byte[] frame = frame(B, A, 2296);
        Load load = a.pack(A, frame);
        assertThat(load.etherType()).isEqualTo(0x0800);
        assertThat(load.messages()).containsExactly(Arrays.copyOfRange(frame, 14, frame.length));
    }

    @Test
    void aHostIsFloodedToUntilItIsHeardAndAgainOnceItIsSilent() {
        assertThat(a.pack(A, frame(HOST, A, 50)).to()).isEqualTo(Address.BROADCAST);
        Load answer = b.pack(B, frame(A, HOST, 50));
        assertThat(a.unpack(B, A, answer.etherType(), answer.messages().get(0))).isEqualTo(frame(A, HOST, 50));
        assertThat(a.pack(A, frame(HOST, A, 50)).to()).isEqualTo(B);
        now += TimeUnit.MINUTES.toNanos(5);
        assertThat(a.pack(A, frame(HOST, A, 50)).to()).isEqualTo(Address.BROADCAST);
    }

    @Test
    void piecesMayComeInAnyOrderAndALostOneSpoilsNoOtherFrame() {
        Load spoilt = a.pack(A, frame(B, A, 3000));
        Load whole = a.pack(A, frame(B, A, 3001));
        assertThat(HexFormat.of().formatHex(whole.messages().get(1))).matches("3aa3f80001.{8}0102.*");
        assertThat(b.unpack(A, B, 0x88B7, spoilt.messages().get(0))).isNull();
        assertThat(b.unpack(A, B, 0x88B7, whole.messages().get(1))).isNull();
        assertThat(b.unpack(A, B, 0x88B7, whole.messages().get(0))).isEqualTo(frame(B, A, 3001));
    }

    private static byte[] frame(long to, long from, int payloadBytes) {
        byte[] frame = new byte[14 + payloadBytes];
        new Random(payloadBytes).nextBytes(frame);
        Address.write(frame, 0, to);
        Address.write(frame, 6, from);
        frame[12] = 8;
        frame[13] = 0;
        return frame;
    }
}
