package org.rollcall.mac.multicast.plain;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;

class PlainTest {
    @Test
    void eachMessageGoesOnceWhoeverMissesIt() {
        Air air = new Air(new PlainDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 0 #0
                230 a reports b sent, c sent
                273-469 a DATA>G 0 #1
                469 a reports b sent, c sent
                """);
        assertThat(air.node('b').delivered).hasSize(2);
        assertThat(air.node('c').delivered).hasSize(1);
    }
}
