package org.rollcall.mac.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.host.Counter;

class SourcesTest {
    @Test
    void aNewSourceTakesAForgottenPlaceOrElseTheOneUnusedLongest() {
        Bench bench = new Bench();
        bench.config.duplicateEntries = 2;
        Sources sources = new Sources(bench.mac());
        List<Integer> places = new ArrayList<>();
        bench.at(1, () -> places.add(sources.add(B, GROUP)))
                .at(2, () -> places.add(sources.add(C, GROUP)))
                .at(3, () -> places.add(sources.add(B, GROUP + 1)))
                .at(4, () -> places.add(sources.find(B, GROUP)))
                .at(5, () -> places.add(sources.add(D, GROUP)))
                .at(6, () -> places.add(sources.find(C, GROUP)))
                .at(7, () -> sources.forget(D))
                .at(8, () -> places.add(sources.add(C, GROUP)))
                .at(9, () -> places.add(sources.find(B, GROUP + 1)))
                .run();
        assertThat(places).containsExactly(0, 1, 2, 0, 1, Sources.ABSENT, 1, 2);
        assertThat(sources.capacity()).isEqualTo(3);
        assertThat(bench.station().counter(Counter.DUPLICATE_EVICTION)).isOne();
    }
}
