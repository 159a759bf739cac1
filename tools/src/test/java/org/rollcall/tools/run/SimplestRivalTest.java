package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** Where a simpler protocol might deliver more than {@code rollcall}. */
@CiOnly
class SimplestRivalTest {
    private static final String RESULTS = "../tools/src/test/resources/org/rollcall/tools/results/";

    private static JsonNode run(String scenario, String protocol, String radio, String... changes) {
        String kind = radio.equals("timed") ? "radio.kind=timed" : "radio={kind: packet, latency: 1 ms, jitter: 3 ms}";
        return Cli.simulate(
                scenario,
                Stream.concat(Stream.of("protocol=" + protocol, kind), Stream.of(changes))
                        .toArray(String[]::new));
    }

    private static double percent(JsonNode run) {
        return 100 * run.get("overall_delivery_ratio").asDouble();
    }

    @ParameterizedTest
    @CsvSource({"swarm, plain, timed", "swarm, plain, packet", "edge-member, dms, timed"})
    void itDeliversNoLess(String scenario, String rival, String radio) {
        assertThat(percent(run(RESULTS + scenario, "rollcall", radio)))
                .isGreaterThanOrEqualTo(percent(run(RESULTS + scenario, rival, radio)));
    }

    @Test
    void amongVehiclesItDeliversMoreThanPlain() {
        assertThat(percent(run("jobs/v2x", "rollcall", "timed", "duration=4")))
                .isGreaterThan(percent(run("jobs/v2x", "plain", "timed", "duration=4")) + 5);
    }

    @Test
    void aMemberWithASmallWindowIsConfirmed() {
        JsonNode run = run(RESULTS + "small-window", "rollcall", "timed");
        assertThat(run.at("/outcomes/confirmed").asLong())
                .isEqualTo(4 * run.at("/messages/finished").asLong())
                .isPositive();
    }

    @Test
    void messagesThatWaitedForBeaconsAreNotTakenForASteadyProgram() {
        String[] learning = {
            "stations.0.count=24",
            "traffic.0.per-second=45",
            "mac.membership=learnt",
            "mac.lifetime=none",
            "duration=5",
            "warm-up=2.5"
        };
        assertThat(percent(run("../bench/senders", "rollcall", "packet", learning)))
                .isGreaterThan(percent(run("../bench/senders", "plain", "packet", learning)) - 2);
    }

    @Test
    void manySteadySendersDoNotDrownOnAPacketRadio() {
        String[] steady = {"stations.0={name: ap, count: 20}", "traffic.0.from=ap*", "duration=3"};
        assertThat(run("lecture-hall", "rollcall", "packet", steady)
                        .get("goodput_mbps")
                        .asDouble())
                .isGreaterThan(2
                        * run("lecture-hall", "plain", "packet", steady)
                                .get("goodput_mbps")
                                .asDouble());
    }

    @Test
    void nothingGivesWayInARoomyQueueMerelyBecauseTheRoundTripIsLong() {
        JsonNode run = run(
                "../bench/senders",
                "rollcall",
                "packet",
                "stations.0.count=3",
                "traffic.0.per-second=50",
                "mac.queue=1024",
                "radio.latency=100 ms",
                "duration=5");
        assertThat(run.at("/outcomes/sent").asLong()).isZero();
        assertThat(run.at("/outcomes/confirmed").asLong()).isPositive();
    }

    /** A few cells of the map of bench/senders.sh. The channel carries about 1,770 of these messages a second. */
    @ParameterizedTest
    @CsvSource({
        "timed, 20, 62, none, 1",
        "timed, 5, 460, 100 ms, 5",
        "packet, 20, 31, none, 1",
        "packet, 10, 124, 100 ms, 1",
        "packet, 2, 1150, none, 5"
    })
    void aCrowdGivesWayRatherThanFallBehindPlain(
            String radio, int senders, int perSecond, String lifetime, double margin) {
        String[] crowd = {
            "stations.0.count=" + senders,
            "traffic.0.per-second=" + perSecond,
            "mac.lifetime=" + lifetime,
            "channel={data-loss: 10 %, control-loss: 5 %}",
            "duration=12"
        };
        assertThat(percent(run("../bench/senders", "rollcall", radio, crowd)))
                .isGreaterThan(percent(run("../bench/senders", "plain", radio, crowd)) - margin);
    }
}
