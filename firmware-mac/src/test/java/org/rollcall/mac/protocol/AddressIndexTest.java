package org.rollcall.mac.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressIndexTest {
    @Test
    void anIndexNumbersAddressesInOrderUntilItIsFull() {
        AddressIndex index = new AddressIndex(32);
        long[] addresses = new Random(1).longs(34, 0, 1L << 48).toArray();
        for (int i = 0; i < 33; i++) {
            assertThat(index.find(addresses[i])).isEqualTo(AddressIndex.ABSENT);
            assertThat(index.findOrAdd(addresses[i])).isEqualTo(i < 32 ? i : AddressIndex.ABSENT);
        }
        index.replace(5, addresses[33]);
        for (int i = 0; i < 32; i++) {
            assertThat(index.find(addresses[i])).isEqualTo(i == 5 ? AddressIndex.ABSENT : i);
        }
        assertThat(index.find(addresses[33])).isEqualTo(5);
        assertThat(index.addressAt(5)).isEqualTo(addresses[33]);
        assertThat(index.size()).isEqualTo(32);
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "1, 2", "2, 4", "3, 8", "64, 128", "65, 256"})
    void aHashTableIsAtMostHalfFull(int entries, int cells) {
        assertThat(AddressIndex.cellsFor(entries)).isEqualTo(cells);
    }

    @Test
    void theHashSpreadsAddressesThatFollowEachOther() {
        assertThat(LongStream.range(A, A + 64)
                        .map(address -> AddressIndex.hash(address) & 127)
                        .distinct()
                        .count())
                .isGreaterThan(40);
    }
}
