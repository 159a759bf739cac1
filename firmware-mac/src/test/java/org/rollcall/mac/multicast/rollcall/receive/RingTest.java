package org.rollcall.mac.multicast.rollcall.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Places;

class RingTest {
    @Property(seed = "1", tries = 50, shrinking = ShrinkingMode.OFF)
    void runsOfPositionsBehaveAsSingleOnesDo(@ForAll long seed) {
        Random random = new Random(seed);
        Ring ring = new Ring();
        BitSet model = new BitSet();
        for (int step = 0; step < 20; step++) {
            int first = random.nextInt() & (random.nextBoolean() ? -1 : -32);
            Bitmap places = new Bitmap().set(random.nextLong(), random.nextLong());
            ring.addAll(first, places);
            Places.in(places).forEach(place -> model.set((first + place) & 1023));

            int from = first + random.nextInt(200) - 100;
            int count = random.nextInt(10) == 0 ? 1024 : random.nextInt(100);
            ring.remove(from, count);
            IntStream.range(0, count).forEach(index -> model.clear((from + index) & 1023));

            assertThat(IntStream.range(0, 1024).allMatch(position -> ring.has(position) == model.get(position)))
                    .isTrue();
            int span = 1 + random.nextInt(Bitmap.SIZE);
            Map<Boolean, List<Integer>> byPresence = IntStream.range(0, span)
                    .boxed()
                    .collect(Collectors.partitioningBy(place -> ring.has(from - 32 + place)));
            assertThat(Places.in(ring.read(from - 32, span, places))).isEqualTo(byPresence.get(true));
            assertThat(Places.in(ring.readAbsent(from - 32, span, places))).isEqualTo(byPresence.get(false));
        }
    }
}
