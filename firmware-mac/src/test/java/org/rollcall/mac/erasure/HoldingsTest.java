package org.rollcall.mac.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.window.Bitmap;

class HoldingsTest {
    private static final int CAPACITY = 24;

    /** Positions go round, both through 0 and from the highest to the lowest. */
    @ParameterizedTest
    @ValueSource(ints = {-100, Integer.MAX_VALUE - 100})
    void aWindowAnywhereShowsWhatWasPutAndNotRemoved(int lowest) {
        Holdings holdings = new Holdings(CAPACITY);
        for (int room = 0; room < CAPACITY; room++) {
            holdings.makeRoomForOne();
        }
        Map<List<Integer>, Boolean> isEquation = new HashMap<>();
        Bitmap messages = new Bitmap();
        Bitmap equations = new Bitmap();
        Random random = new Random(1);
        for (int step = 0; step < 1000; step++) {
            if (isEquation.size() == CAPACITY) {
                List<Integer> gone = List.copyOf(isEquation.keySet()).get(random.nextInt(CAPACITY));
                holdings.remove(gone.get(0), gone.get(1));
                isEquation.remove(gone);
            }
            int stream = random.nextInt(3);
            int position = lowest + random.nextInt(300);
            boolean kind = random.nextBoolean();
            holdings.put(stream, position, kind);
            isEquation.put(List.of(stream, position), kind);

            int first = position - random.nextInt(Bitmap.SIZE + 10);
            holdings.read(stream, first, messages, equations);
            Map<List<Integer>, Boolean> seen = new HashMap<>();
            for (int place = 0; place < Bitmap.SIZE; place++) {
                if (messages.has(place) != equations.has(place)) {
                    seen.put(List.of(stream, first + place), equations.has(place));
                }
            }
            Map<List<Integer>, Boolean> expected = new HashMap<>(isEquation);
            expected.keySet()
                    .removeIf(key ->
                            key.get(0) != stream || Integer.compareUnsigned(key.get(1) - first, Bitmap.SIZE) >= 0);
            assertThat(seen).isEqualTo(expected);
            assertThat(messages.intersects(equations)).isFalse();
        }
    }
}
