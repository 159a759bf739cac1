package org.rollcall.tools.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;

class ResultNotesTest {
    /** Each row has a fault, the words for its cause, and the key that the sentence must name, with a better value. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            channel.range=10                                                      | out of range       | channel.range=30
            channel.model=friis; radio.power=-30                                  | out of range       | radio.power=16
            traffic.0.per-second=2000                                             | the queue was full | traffic.0.per-second=500
            traffic.0.per-second=2000; mac.queue=5000                             | faster than they   | traffic.0.per-second=500
            traffic.0.per-second=2000; traffic.0.count=300                        | a burst            | mac.queue=300
            traffic.0.per-second=2000; mac.lifetime=20 ms                         | channel was busy   | traffic.0.per-second=500
            protocol=bmmm; channel.data-loss=0.4; traffic.0.lifetime=2 ms         | expired before     | traffic.0.lifetime=1 s
            protocol=bmmm; traffic.0.pattern=saturated; mac.lifetime=20 ms        | expired before     | mac.lifetime=1 s
            protocol=bmmm; channel.data-loss=0.4; mac.retry-limit=2               | gave up            | mac.retry-limit=20
            protocol=bmmm; channel.data-loss=0.2; traffic.0.reliable=false        | no repairs         | traffic.0.reliable=true
            protocol=bmmm; channel.data-loss=0.2; traffic.0.quorum=1              | the quorum         | traffic.0.quorum=2
            protocol=bmmm; traffic.0.per-second=300; events=[{at: 0.1, stop: seat1}] | retrying seat1  | mac.retry-limit=1
            protocol=bmmm; traffic.0.per-second=200; mac.membership=learnt        | to learn its       | mac.beacon-interval=100 ms
            protocol=rollcall; radio={kind: packet, latency: 20 ms}; traffic.0.per-second=200; mac.queue=8 | the round trip | mac.queue=64
            protocol=rollcall; radio={kind: packet}; traffic.0.per-second=2000    | the queue was full | traffic.0.per-second=300
            protocol=rollcall; radio={kind: packet}; traffic.0.per-second=9000; traffic.0.size=20; duration=0.3 | the queue was full | traffic.0.per-second=1000
            channel.data-loss=0.2                                                 | does not ask       | channel.data-loss=0.01
            channel.bit-error-rate=1e-4                                           | noise              | channel.bit-error-rate=1e-6
            channel={model: friis, fading: rayleigh}; radio.power=-5              | too weak           | radio.power=16
            stations.1.radius=200; traffic.0={from: 'seat*', to: ap, pattern: poisson, per-second: 200}; mac.retry-limit=1 | collided | traffic.0.per-second=20
            traffic.0.per-second=20; traffic.0.lifetime=1 ms; traffic.1={from: seat1, to: ap, per-second: 600} | channel was busy | traffic.1.per-second=50
            channel.data-loss=0.2; events=[{at: 0.1, stop: seat1}]                | noise              | channel.data-loss=0.01
            protocol=bmmm; stations.1.count=10; channel.data-loss=0.2; traffic.0.per-second=20; mac={membership: learnt, beacon-interval: 100 ms, neighbours: 2} | no room | mac.neighbours=10
            protocol=dms; stations.1={name: seat, count: 2, at: [300, 0], move: {waypoints: [[0.2, 0, 10]]}}; traffic.0.start=0.3; mac.membership=static; channel.data-loss=0.3 | never told | mac.membership=learnt
            stations.1.count=20; traffic.0={from: 'seat*', to: broadcast}         | collided           | traffic.0.from=[seat1, seat2]
            """)
    void theKeyThatASentenceNamesHalvesTheShortfall(String fault, String cause, String mend) {
        Simulated before = pair(fault);
        String key = "`" + mend.substring(0, mend.indexOf('=')) + "`";
        assertThat(before.notes().get(0)).contains(cause, key);
        assertThat(1 - pair(fault + "; " + mend).delivered()).isLessThan((1 - before.delivered()) / 2);
    }

    @Test
    void aLegacyMemberIsNamedInPlaceOfTheRetryLimit() {
        Simulated run = pair("protocol=gcr-ba; channel.data-loss=0.2; stations.2={name: seat9, protocol: plain}");
        assertThat(run.notes().get(0)).contains("seat9 runs another protocol").doesNotContain("retry-limit");
    }

    @Test
    void aMemberThatTheOverallFigureHidesIsNamed() {
        assertThat(pair("stations.1.count=9; stations.2={name: seat99, at: [900, 0]}")
                        .notes())
                .anyMatch(note -> note.contains("seat99 got under half as much"));
    }

    @Test
    void aPacketRadiosDropsAreBlamedOnlyIfTheyCostMoreThanTheAir() {
        String rough = "protocol=plain; radio={kind: packet, dropped: 20 %}; channel.data-loss=";
        assertThat(pair(rough + "5 %").notes().get(0)).contains("radios dropped frames", "Lower `radio.dropped`");
        assertThat(pair(rough + "50 %").notes().get(0)).contains("noise damaged frames", "Lower `channel.data-loss`");
    }

    @Test
    void aPacketRadiosQueueIsBlamedIfItCannotCoverTheLatency() {
        String far =
                "protocol=plain; duration=2; traffic.0.per-second=200; radio={kind: packet, latency: 20 ms}; radio.queue=";
        assertThat(pair(far + 4).notes().get(0)).contains("Raise `radio.queue`");
        assertThat(pair(far + 16).notes()).noneMatch(note -> note.contains("queue"));
    }

    @Test
    void claimsThatFailAlthoughTheMessagesArrivedAreExplainedAndTheLifetimeIsNotBlamed() {
        String crowd =
                "radio={kind: packet}; stations.1.count=16; mac.lifetime=100 ms; traffic.0={from: 'seat*', to: class, size: 100, pattern: poisson, per-second: 30}; channel.data-loss=0.2; protocol=";
        assertThat(pair(crowd + "rollcall").notes())
                .anyMatch(note -> note.contains("most messages arrived, but are claimed `failed`"))
                .anyMatch(note -> note.contains("did not learn who missed them. Lower"))
                .noneMatch(note -> note.contains("Raise `mac.lifetime`"));
        assertThat(pair(crowd + "plain").notes()).noneMatch(note -> note.contains("claimed"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed=1                                                 | true
            stations.1.count=100                                   | false
            channel.interference=exact                             | false
            radio.cca-mode=energy                                  | false
            radio.energy-threshold=-95                             | false
            radio.cca-mode=energy; channel.interference=estimated  | true
            """)
    void aLargeNetworkWithPowersSaysThatItEstimatesAndDoesNotWhereEnergyDecides(String changes, boolean estimates) {
        Simulated run = pair("duration=0.05; channel={model: friis}; stations.1.count=130; " + changes);
        assertThat(run.run().estimatesInterference()).isEqualTo(estimates);
        assertThat(run.notes().stream().anyMatch(note -> note.contains("`channel.interference: exact`")))
                .isEqualTo(estimates);
    }

    @Test
    void aRunThatDeliversEverythingDrawsNoSentence() {
        assertThat(pair("seed=1").notes()).isEmpty();
    }

    @CiOnly
    @Test
    void theVideoIsBestServedByRollcallAndEachFlowHasItsRow() {
        Simulated video = Simulated.example("jobs/video", "protocol=[plain, gcr-ba, rollcall]");
        assertThat(video.notes().get(0)).isEqualTo("rollcall delivered the most.");
        assertThat(video.table())
                .containsPattern("\nplain .*\n video .*\n up .*\n")
                .containsPattern("\nplain: in \"video\", .* does not ask who missed them")
                .containsPattern("\ngcr-ba.*: in \"video\", messages expired");
    }

    @CiOnly
    @Test
    void anImageIsBestServedByTheProtocolThatGetsAllOfItToTheMost() {
        Simulated image = Simulated.example("jobs/firmware", "traffic.0.count=100");
        assertThat(image.notes().get(0)).startsWith("rollcall got all of it to the most members");
        assertThat(image.table()).containsPattern("\ngcr-ba: .* until the sender gave up");
    }

    @CiOnly
    @Test
    void amongVehiclesTheProtocolsThatPollLoseToTheirOwnControlFrames() {
        Simulated road = Simulated.example("jobs/v2x", "protocol=[plain, bmmm]", "duration=3");
        assertThat(road.notes().get(0)).isEqualTo("plain delivered the most.");
        assertThat(road.table()).containsPattern("\nbmmm: messages expired .* control frames took \\d+ % of the time");
    }

    private static Simulated pair(String changes) {
        return Simulated.sample(
                "pair",
                Stream.of(("traffic.0.per-second=100; " + changes).split("; ")).toArray(String[]::new));
    }
}
