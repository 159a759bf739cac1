package org.rollcall.mac.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearCombinationTest {
    private static final int MOST_BYTES = 43;

    /** Only C goes by words, so this is where the JVM tests that way. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itIsTheSumOfEachBytesProducts(boolean inWords) {
        GaloisField field = new GaloisField();
        LinearCombination sum = new LinearCombination(field, 24, inWords);
        Symbol result = new Symbol(MOST_BYTES);
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            byte[] expected = new byte[MOST_BYTES];
            int longest = 0;
            for (int term = 0; term <= round % 24; term++) {
                int factor = 1 + random.nextInt(255);
                int offset = random.nextInt(4) > 0 ? 0 : random.nextInt(9);
                int length = random.nextInt(4) > 0 ? MOST_BYTES - round % 3 : random.nextInt(MOST_BYTES + 1);
                byte[] bytes = new byte[offset + length + random.nextInt(9)];
                random.nextBytes(bytes);
                sum.add(factor, bytes, offset, length, length);
                for (int at = 0; at < length; at++) {
                    expected[at] ^= (byte) field.times(factor, bytes[offset + at] & 0xFF);
                }
                longest = Math.max(longest, length);
            }
            sum.writeTo(result);
            assertThat(Arrays.copyOf(result.bytes(), result.length())).isEqualTo(Arrays.copyOf(expected, longest));
        }
    }
}
