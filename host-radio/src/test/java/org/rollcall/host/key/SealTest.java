package org.rollcall.host.key;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SealTest {
    private final SharedKey key = new SharedKey(new byte[32]);
    private final Seal station = new Seal(key, false);
    private final Seal medium = new Seal(key, true);
    private final ByteBuf call = sealed(station);

    SealTest() {
        assertThat(open(medium, call.copy())).isEqualTo(Seal.Verdict.UNPROVEN);
        assertThat(open(station, sealed(medium))).isEqualTo(Seal.Verdict.FRESH);
    }

    @Test
    void eachDatagramIsTakenOnceInAnyOrder() {
        List<ByteBuf> datagrams =
                Stream.generate(() -> sealed(station)).limit(70).toList();
        assertThat(Stream.of(2, 0, 2, 1, 0, 69, 6, 5)
                        .map(i -> open(medium, datagrams.get(i).copy()) == Seal.Verdict.FRESH))
                .containsExactly(true, true, false, true, false, true, true, false);
    }

    @Test
    void aRecordingIsOfNoUseToAnotherMediumOrStationOrSentBack() {
        Seal restarted = new Seal(key, true);
        assertThat(Stream.of(call.copy(), sealed(station)).map(datagram -> open(restarted, datagram)))
                .containsOnly(Seal.Verdict.UNPROVEN);
        assertThat(open(new Seal(key, false), sealed(medium))).isEqualTo(Seal.Verdict.REPLAYED);
        assertThat(open(medium, sealed(medium))).isEqualTo(Seal.Verdict.REPLAYED);
    }

    @Test
    void everyBitIsCoveredByTheTag() {
        assertThat(key.verifies(call)).isTrue();
        for (int bit = 0; bit < 8 * call.readableBytes(); bit++) {
            assertThat(key.verifies(call.copy().setByte(bit / 8, call.getByte(bit / 8) ^ (1 << (bit % 8)))))
                    .isFalse();
        }
    }

    private static Seal.Verdict open(Seal seal, ByteBuf datagram) {
        return seal.open(datagram, datagram.getBoolean(0));
    }

    private static ByteBuf sealed(Seal seal) {
        ByteBuf datagram = Unpooled.buffer().writeBoolean(seal.isListener()).writeByte(7);
        seal.append(datagram);
        return datagram;
    }
}
