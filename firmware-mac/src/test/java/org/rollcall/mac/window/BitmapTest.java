package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BitmapTest {
    @Property(seed = "1")
    void itAgreesWithABitSet(@ForAll long seed) {
        Random random = new Random(seed);
        BitSet model = BitSet.valueOf(new long[] {random.nextLong(), random.nextLong() << random.nextInt(64)});
        byte[] bytes = Arrays.copyOf(model.toByteArray(), 16);
        int span = 1 + random.nextInt(Bitmap.SIZE);
        int shift = random.nextInt(span);
        Bitmap bits = new Bitmap().read(bytes, 0, span);
        bits.shiftDown(shift);
        model = model.get(shift, span);

        assertThat(bits.count()).isEqualTo(model.cardinality());
        for (int place = 0; place < Bitmap.SIZE; place++) {
            assertThat(bits.has(place)).isEqualTo(model.get(place));
            assertThat(bits.next(place)).isEqualTo(model.nextSetBit(place));
        }
        byte[] written = new byte[16];
        assertThat(bits.write(written, 0, span)).isEqualTo(Bitmap.bytesFor(span));
        assertThat(BitSet.valueOf(written)).isEqualTo(model);
    }

    @Test
    void setOperationsCoverBothHalves() {
        Bitmap other = Places.of(0, 1, 64, 65);
        assertThat(Places.in(Places.of(0, 63, 64, 127).addAll(other))).containsExactly(0, 1, 63, 64, 65, 127);
        assertThat(Places.in(Places.of(0, 63, 64, 127).removeAll(other))).containsExactly(63, 127);
        assertThat(Places.in(Places.of(0, 63, 64, 127).retainAll(other))).containsExactly(0, 64);
        assertThat(IntStream.range(0, Bitmap.SIZE)
                        .filter(place -> Places.of(place).intersects(other)))
                .containsExactly(0, 1, 64, 65);
        other.remove(64);
        other.remove(1);
        assertThat(Places.in(other)).containsExactly(0, 65);
        assertThat(other.next(Bitmap.SIZE)).isEqualTo(Bitmap.NONE);
        other.shiftDown(Bitmap.SIZE);
        assertThat(other.isEmpty()).isTrue();
    }

    @Test
    void readingReplacesWhatItHeld() {
        assertThat(Places.in(Places.of(7, 100).read(new byte[] {9, -1}, 1, 2))).containsExactly(0, 1);
    }
}
