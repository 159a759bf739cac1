package org.rollcall.mac.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.support.Counters;

class DuplicateFilterTest {
    private final Counters counters = new Counters();

    @Test
    void aFullFilterAlwaysLosesThePairThatWasWrittenLongestAgo() {
        DuplicateFilter filter = new DuplicateFilter(4, counters);
        List<Long> oldestFirst = new ArrayList<>();
        Random random = new Random(1);
        int evictions = 0;
        for (int step = 0; step < 300; step++) {
            Long sender = B + random.nextInt(12);
            filter.record(filter.cellOf(sender, GROUP), data(GROUP, sender, 0, 7, ""));
            oldestFirst.remove(sender);
            oldestFirst.add(sender);
            // Four entries get eight cells.
            if (oldestFirst.size() > 8) {
                oldestFirst.remove(0);
                evictions++;
            }
            for (long other = B; other < B + 12; other++) {
                assertThat(filter.holds(other, GROUP, 7 << 4)).isEqualTo(oldestFirst.contains(other));
            }
        }
        assertThat(counters.get(Counter.DUPLICATE_EVICTION)).isEqualTo(evictions);
    }

    @Test
    void forgettingASenderSparesTheOthers() {
        DuplicateFilter filter = new DuplicateFilter(2, counters);
        filter.record(filter.cellOf(B, A), data(A, B, 0, 7, ""));
        filter.record(filter.cellOf(C, A), data(A, C, 0, 7, ""));
        filter.forget(B, DuplicateFilter.ALL_BUT_STREAMS);
        assertThat(filter.holds(B, A, 7 << 4)).isFalse();
        assertThat(filter.holds(C, A, 7 << 4)).isTrue();
        assertThat(filter.holds(C, A, 8 << 4)).isFalse();
    }
}
