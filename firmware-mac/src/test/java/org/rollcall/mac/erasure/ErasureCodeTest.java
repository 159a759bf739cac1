package org.rollcall.mac.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErasureCodeTest {
    private final ErasureCode code = new ErasureCode();

    /** Worked out by hand: 1 / 0x80 is 0x1B, and 0x1B times 2 and 3 are 0x36 and 0x2D. */
    @Test
    void aSymbolIsEachMessageOverItsRowXorItsPlace() {
        Encoder encoder = code.newEncoder(1);
        Symbol symbol = new Symbol(3);
        encoder.add(0x85, 5, new byte[] {9, 1, 2, 3, 9}, 1, 3, 0x0203);
        encoder.writeTo(symbol);
        assertThat(symbol.bytes()).containsExactly(0x1B, 0x36, 0x2D);
        assertThat(symbol.codedLength()).isEqualTo(0x362D);
    }

    @Test
    void theFieldHasItsPolynomialAndEveryInverse() {
        GaloisField field = new GaloisField();
        assertThat(field.times(0x80, 2)).isEqualTo(0x1D);
        assertThat(IntStream.range(1, 256)).allMatch(a -> field.times(a, field.inverse(a)) == 1);
    }
}
