package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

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
}
