package org.rollcall.mac.multicast.lamm;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DisksTest {
    /** The second product is made to lie beside the first, where the carries decide. */
    @Test
    void wideProductsCompareAsExactOnesDo() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            long a = random.nextLong(1, 1L << 60);
            long b = random.nextLong(1L << 29, 1L << 30);
            long d = trial % 4 == 0 ? b : random.nextLong(1L << 29, 1L << 30);
            BigInteger left = BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
            long c = left.divide(BigInteger.valueOf(d)).longValueExact() + random.nextInt(2);
            BigInteger right = BigInteger.valueOf(c).multiply(BigInteger.valueOf(d));
            assertThat(Disks.isGreater(a, b, c, d)).isEqualTo(left.compareTo(right) > 0);
        }
    }
}
