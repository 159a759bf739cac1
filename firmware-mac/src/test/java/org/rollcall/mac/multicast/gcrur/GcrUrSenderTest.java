package org.rollcall.mac.multicast.gcrur;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.host.Counter;

/** Plain data lasts 196 us, and a concealed copy 216. */
class GcrUrSenderTest {
    private final Air air = new Air(new GcrUrDescriptor(), 2);

    @Test
    void repeatsAreConcealedAndNoBurstHoldsTwoCopiesOfOneMessage() {
        air.with("copies", 3).damage("b DATA 1").node('a').send(0).send(0);
        air.node('c').legacy();
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 212 #0
                246-442 a DATA>G 0 #1
                485-701 a A-MSDU>concealed 232 #0 retry
                717-933 a A-MSDU>concealed 0 #1 retry
                976-1192 a A-MSDU>concealed 232 #0 retry
                1192 a reports b sent, c sent
                1208-1424 a A-MSDU>concealed 0 #1 retry
                1424 a reports b sent, c sent
                """);
        assertThat(air.node('b').delivered).containsExactly(100, 100);
        assertThat(air.node('c').delivered).containsExactly(100, 100);
        assertThat(air.node('b').counter(Counter.FRAME_DUPLICATE)).isEqualTo(3);
        assertThat(air.node('b').counter(Counter.RECEIVED_FRAGMENT)).isEqualTo(5);
    }

    @Test
    void withNoNumberOfCopiesItSendsAsManyAsTheRetryLimit() {
        air.node('a').send(0, options -> options.retryLimit = 4);
        assertThat(air.run("#0").lines()).hasSize(4);
    }

    @Test
    void anRtsCoversTheBurstAndIsGivenUpAtTheRetryLimit() {
        air.with("copies", 2)
                .with("rts", 1)
                .damage("b RTS 2", "b RTS 3")
                .node('a')
                .send(0, options -> options.retryLimit = 2)
                .send(3000, options -> options.retryLimit = 2);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 272
                102-146 b CTS>a 212
                162-358 a DATA>G 0 #0
                401-453 a RTS>b 292
                550-602 a RTS>b 292
                717-933 a A-MSDU>concealed 0 #0 retry
                933 a reports b sent, c sent
                3002-3054 a RTS>b 272
                3070-3114 b CTS>a 212
                3130-3326 a DATA>G 0 #1
                3369-3421 a RTS>b 292
                3437-3481 b CTS>a 232
                3497-3713 a A-MSDU>concealed 0 #1 retry
                3713 a reports b sent, c sent
                """);
        assertThat(List.of(
                        air.node('a').counter(Counter.RTS_SUCCESS),
                        air.node('a').counter(Counter.RTS_FAILURE)))
                .containsExactly(3L, 2L);
    }

    @Test
    void aMessageThatExpiresWhileItWaitsIsNeverSent() {
        air.setNav('a', 2000).node('a').send(100, options -> options.lifetimeNanos = 1_000_000);
        assertThat(air.run(" a ")).isEqualTo("""
                1100 a reports b failed (lifetime), c failed (lifetime)
                """);
    }
}
