package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rollcall.mac.frame.Frame;

class BitmapTest {
    @Property(seed = "1")
    void itAgreesWithABitSet(@ForAll long seed) {
        Random random = new Random(seed);
        BitSet model = BitSet.valueOf(new long[] {random.nextLong(), random.nextLong() << random.nextInt(64)});
        Frame frame = new Frame(0).wrap(Arrays.copyOf(model.toByteArray(), 16), 16);
        int span = 1 + random.nextInt(Bitmap.SIZE);
        int shift = random.nextInt(span);
        Bitmap bits = new Bitmap().read(frame, 0, span);
        bits.shiftDown(shift);
        model = model.get(shift, span);

        assertThat(bits.count()).isEqualTo(model.cardinality());
        for (int place = 0; place < Bitmap.SIZE; place++) {
            assertThat(bits.has(place)).isEqualTo(model.get(place));
            assertThat(bits.next(place)).isEqualTo(model.nextSetBit(place));
        }
        Frame written = new Frame(16);
        bits.appendTo(written, Bitmap.SIZE);
        assertThat(BitSet.valueOf(written.bytes())).isEqualTo(model);
    }
}
