package org.rollcall.mac.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitMatrixTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 32, 33, 70})
    void aMatrixKeepsEachBitApart(int size) {
        BitMatrix matrix = new BitMatrix(size);
        boolean[][] model = new boolean[size][size];
        Random random = new Random(size);
        for (int step = 0; step < 2 * size * size; step++) {
            int row = random.nextInt(size);
            int column = random.nextInt(size);
            model[row][column] = random.nextBoolean();
            matrix.set(row, column, model[row][column]);
        }
        matrix.clearRow(size / 2);
        model[size / 2] = new boolean[size];
        assertThat(IntStream.range(0, size * size)
                        .filter(i -> matrix.get(i / size, i % size) != model[i / size][i % size]))
                .isEmpty();
    }
}
