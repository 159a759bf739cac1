package org.rollcall.mac.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WideBitmapTest {
    private static BitSet setOf(Bitmap bitmap) {
        BitSet set = new BitSet();
        for (int place = bitmap.next(0); place != Bitmap.NONE; place = bitmap.next(place + 1)) {
            set.set(place);
        }
        return set;
    }

    @Test
    void itDoesWhatABitSetDoes() {
        Random random = new Random(1);
        Bitmap bitmap = new WideBitmap();
        BitSet model = new BitSet();
        for (int step = 0; step < 3000; step++) {
            int place = random.nextInt(Bitmap.WIDE_SIZE);
            byte[] bytes = new byte[Bitmap.WIDE_SIZE / 8];
            random.nextBytes(bytes);
            Bitmap other = bitmap.another().read(bytes, 0, place + 1);
            BitSet otherModel = BitSet.valueOf(bytes).get(0, place + 1);
            assertThat(bitmap.intersects(other)).isEqualTo(model.intersects(otherModel));
            assertThat(bitmap.isSameAs(other)).isEqualTo(model.equals(otherModel));
            switch (random.nextInt(9)) {
                case 0 -> {
                    bitmap.add(place);
                    model.set(place);
                }
                case 1 -> {
                    bitmap.remove(place);
                    model.clear(place);
                }
                case 2 -> {
                    bitmap.addAll(other);
                    model.or(otherModel);
                }
                case 3 -> {
                    bitmap.removeAll(other);
                    model.andNot(otherModel);
                }
                case 4 -> {
                    bitmap.retainAll(other);
                    model.and(otherModel);
                }
                case 5 -> {
                    bitmap.retainBelow(place);
                    model = model.get(0, place);
                }
                case 6 -> {
                    bitmap.shiftDown(place);
                    model = model.get(place, Bitmap.WIDE_SIZE);
                }
                case 7 -> {
                    bitmap.fill(place + 1);
                    model.clear();
                    model.set(0, place + 1);
                }
                default -> {
                    bitmap.copy(other);
                    model = otherModel;
                }
            }
            assertThat(setOf(bitmap)).isEqualTo(model);
            assertThat(bitmap.count()).isEqualTo(model.cardinality());
            assertThat(bitmap.isEmpty()).isEqualTo(model.isEmpty());
            assertThat(bitmap.has(place)).isEqualTo(model.get(place));
            assertThat(bitmap.write(bytes, 0, Bitmap.WIDE_SIZE)).isEqualTo(bytes.length);
            assertThat(bytes).isEqualTo(Arrays.copyOf(model.toByteArray(), bytes.length));
        }
    }
}
