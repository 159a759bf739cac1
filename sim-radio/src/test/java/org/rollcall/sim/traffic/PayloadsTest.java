package org.rollcall.sim.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class PayloadsTest {
    private final Payloads payloads = new Payloads();
    private final byte[] message = Arrays.copyOf(payloads.write(2, 0x01_0203, 40), 40);

    @Test
    void aMessageBeginsWithSnapAndItsSerialNumber() {
        assertThat(HexFormat.of().formatHex(message)).startsWith("aaaa0300000088b5" + "010203");
        assertThat(Payloads.serialOf(message, 0)).isEqualTo(0x01_0203);
    }

    @Test
    void anyChangedByteShows() {
        assertThat(payloads.isIntact(2, 0x01_0203, message, 0, 40)).isTrue();
        for (int at = 0; at < message.length; at++) {
            byte[] changed = message.clone();
            changed[at] ^= 1;
            assertThat(Payloads.serialOf(changed, 0) == 0x01_0203 && payloads.isIntact(2, 0x01_0203, changed, 0, 40))
                    .as("byte %d", at)
                    .isFalse();
        }
    }

    @Test
    void theBytesOfAnotherSenderOrMessageShow() {
        assertThat(payloads.isIntact(3, 0x01_0203, message, 0, 40)).isFalse();
        assertThat(payloads.isIntact(2, 0x01_0204, message, 0, 40)).isFalse();
    }
}
