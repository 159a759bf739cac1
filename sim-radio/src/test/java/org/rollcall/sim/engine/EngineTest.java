package org.rollcall.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Clock;
import org.rollcall.host.RandomStream;

class EngineTest {
    @Property(seed = "1", tries = 200)
    void theAgendaGivesTheEarliestTimeAndOfEqualTimesTheLowestSlot(@ForAll long seed) {
        Random random = new Random(seed);
        long[] times = new long[1 + random.nextInt(100)];
        Arrays.fill(times, Clock.NEVER);
        Agenda agenda = new Agenda(times.length);
        for (int i = 0; i < 100; i++) {
            for (int moves = 1 + random.nextInt(8); moves > 0; moves--) {
                int slot = random.nextInt(times.length);
                times[slot] = random.nextInt(5) == 0 ? Clock.NEVER : random.nextInt(80);
                agenda.set(slot, times[slot]);
            }
            long first = Arrays.stream(times).min().orElseThrow();
            assertThat(agenda.firstNanos()).isEqualTo(first);
            assertThat(agenda.firstSlot())
                    .isEqualTo(Arrays.stream(times).boxed().toList().indexOf(first));
        }
    }

    /** The JDK's SplittableRandom is the same published generator. */
    @Test
    void theRandomStreamIsSplitMix64() {
        RandomStream ours = new RandomStream(42);
        assertThat(LongStream.generate(ours::nextLong).limit(100).toArray())
                .isEqualTo(LongStream.generate(new SplittableRandom(42)::nextLong)
                        .limit(100)
                        .toArray());
    }

    @Test
    void namesAndSeedsGiveDifferentStreams() {
        Set<Long> seeds = new HashSet<>();
        for (int seed = 0; seed < 100; seed++) {
            for (int station = 0; station < 100; station++) {
                seeds.add(RandomStream.derive(seed, "seat" + station));
            }
        }
        assertThat(seeds).hasSize(10_000);
    }
}
