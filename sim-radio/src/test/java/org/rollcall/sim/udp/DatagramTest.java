package org.rollcall.sim.udp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;
import org.rollcall.host.key.Seal;
import org.rollcall.host.key.SharedKey;

class DatagramTest {
    private final SharedKey key = new SharedKey(new byte[32]);
    private final ByteBuf datagram = Datagram.writeHeader(Unpooled.buffer(), 0, 1, 0, 0);

    @Test
    void theLargestFitsAnyIpv6Path() {
        Datagram.seal(datagram.writeZero(Datagram.MAX_PAYLOAD_BYTES), new Seal(key, false));
        assertThat(Datagram.isSealedWith(key, datagram)).isTrue();
        assertThat(datagram.readableBytes()).isLessThanOrEqualTo(1280 - 48);
    }

    @Test
    void aMediumDoesNotTakeWhatAMediumSealed() {
        Datagram.seal(datagram, new Seal(key, true));
        assertThat(Datagram.unseal(datagram, new Seal(key, true))).isEqualTo(Seal.Verdict.REPLAYED);
    }
}
