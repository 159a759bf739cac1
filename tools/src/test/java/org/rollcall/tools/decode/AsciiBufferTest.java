package org.rollcall.tools.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.rollcall.host.Addresses;

/** Holds each kind of value against the JDK's way of writing it. */
class AsciiBufferTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static String textOf(Consumer<AsciiBuffer> writing) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AsciiBuffer buffer = new AsciiBuffer(out);
        writing.accept(buffer);
        buffer.send();
        return out.toString(StandardCharsets.US_ASCII);
    }

    @Test
    void hexOfAnyLengthAndOffset() {
        byte[] bytes = new byte[5000];
        random.nextBytes(bytes);
        for (int length : new int[] {0, 1, 2, 3, 4, 5, 7, 8, 9, 4999}) {
            assertThat(textOf(text -> text.putHex(bytes, 1, 1 + length)))
                    .isEqualTo(HexFormat.of().formatHex(bytes, 1, 1 + length));
        }
    }

    @Test
    void numbersOfEveryWidth() {
        for (int shift = 0; shift < Long.SIZE; shift++) {
            long value = (random.nextLong() | Long.MIN_VALUE) >>> shift;
            long nanos = value >>> 1;
            long address = value & 0xFFFF_FFFF_FFFFL;
            assertThat(textOf(text -> text.putUnsigned(value))).isEqualTo(Long.toUnsignedString(value));
            assertThat(textOf(text -> text.putSeconds(nanos)))
                    .isEqualTo(BigDecimal.valueOf(nanos, 9).toPlainString());
            assertThat(textOf(text -> text.putAddress(address))).isEqualTo(Addresses.format(address));
        }
        assertThat(textOf(text ->
                        text.putUnsigned(0).put(' ').putUnsigned(9).put(' ').putUnsigned(10)))
                .isEqualTo("0 9 10");
    }

    @Test
    void thousandthsLoseTheirLastZeros() {
        for (int value : new int[] {1, 10, 50, 500, 5500, 54_000, 86_029, 100_000}) {
            assertThat(textOf(text -> text.putThousandths(value)))
                    .isEqualTo(BigDecimal.valueOf(value, 3).stripTrailingZeros().toPlainString());
        }
    }
}
