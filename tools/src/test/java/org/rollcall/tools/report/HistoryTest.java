package org.rollcall.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;

class HistoryTest {
    private static final long SECOND = 1000 * Setup.MILLISECOND;

    @Test
    void theBinsOfAnEndlessRunWidenAndLoseNoCount() {
        Setup setup = new Setup(4).stop(1000 * SECOND, 3);
        setup.members = List.of(1, 2, 3);
        setup.durationNanos = Scenario.FOREVER_NANOS;
        Scenario scenario = setup.scenario();
        List<String> names = scenario.names();
        History history = new History(scenario, new Outages(scenario));
        for (long second = 0; second < 4000; second++) {
            history.accept(new MessageReport(
                    "flow",
                    names.get(0),
                    second + 1,
                    scenario.groups().get(0).name(),
                    MessageReport.State.FINISHED,
                    second * SECOND,
                    second * SECOND,
                    names.subList(1, 3),
                    second < 1000 ? names.subList(3, 4) : List.of(),
                    List.of(new MessageReport.MemberClaim(names.get(2), 0, Claim.PRESUMED, Reason.NONE)),
                    List.of(new MessageReport.Delivery(names.get(1), second * SECOND))));
        }
        assertThat(history.binNanos()).isEqualTo(64 * SECOND);
        assertThat(history.binsOf(1)).hasSize(History.BINS);
        assertThat(total(history, 1, History.Count.DELIVERED)).isEqualTo(4000);
        assertThat(total(history, 2, History.Count.LOST)).isEqualTo(4000);
        assertThat(total(history, 2, History.Count.FALSE_CLAIMS)).isEqualTo(4000);
        assertThat(total(history, 3, History.Count.OUT_OF_RANGE)).isEqualTo(1000);
        assertThat(history.stoppedShare(3)).isEqualTo(0.75);
        assertThat(history.binsOf(2).get(1).get(0)).as("its first trouble").isEqualTo(64_000_000);
    }

    @Test
    void slidingBinsKeepTheirWidthAndForgetWhatIsOld() {
        Setup setup = new Setup(2);
        setup.durationNanos = Scenario.FOREVER_NANOS;
        Scenario scenario = setup.scenario();
        List<String> names = scenario.names();
        History history = History.sliding(scenario, new Outages(scenario));
        LongFunction<MessageReport> offeredAt = second -> new MessageReport(
                "flow",
                names.get(0),
                second + 1,
                names.get(1),
                MessageReport.State.FINISHED,
                second * SECOND,
                second * SECOND,
                names.subList(1, 2),
                List.of(),
                List.of(),
                second < 90 ? List.of(new MessageReport.Delivery(names.get(1), second * SECOND)) : List.of());
        LongStream.range(0, 100).mapToObj(offeredAt).forEach(history);
        History copy = history.copy();
        history.accept(offeredAt.apply(3));
        assertThat(history.fromNanos()).isEqualTo(59_500 * Setup.MILLISECOND);
        assertThat(total(history, 1, History.Count.DELIVERED)).isEqualTo(30);
        assertThat(history.shareGot(1)).isEqualTo(0.75);
        assertThat(history.recentShareGot(1)).isZero();

        history.cover(1000 * SECOND);
        assertThat(history.shareGot(1)).isNaN();
        assertThat(total(copy, 1, History.Count.LOST)).isEqualTo(10);
    }

    private static long total(History history, int station, History.Count count) {
        int place = 1 + count.ordinal();
        return history.binsOf(station).stream()
                .mapToLong(bin -> place < bin.size() ? bin.get(place) : 0)
                .sum();
    }
}
