package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The lecture hall under today's schemes, against models of block ack and of coded repair. */
@CiOnly
class StreamingFiguresTest {
    private static JsonNode hall(String protocol, String... changes) {
        return Cli.simulate(
                "lecture-hall",
                Stream.concat(Stream.of("protocol=" + protocol, "duration=4"), Stream.of(changes))
                        .toArray(String[]::new));
    }

    private static double goodput(JsonNode run) {
        return run.get("goodput_mbps").asDouble();
    }

    @ParameterizedTest
    @CsvSource({"1, 18.0, 17", "10, 10.7, 16", "30, 7.5, 15", "100, 4.7, 13"})
    void blockAckMeetsItsModelAndRollcallPassesIt(int members, double blockAckModel, double least) {
        JsonNode blockAck = hall("gcr-ba", "stations.1.count=" + members);
        JsonNode rollcall = hall("rollcall", "stations.1.count=" + members);
        assertThat(goodput(blockAck)).isGreaterThan(0.9 * blockAckModel);
        assertThat(goodput(rollcall))
                .isBetween(least, 18.95)
                .isGreaterThan((members == 100 ? 2 : 1) * goodput(blockAck));
        assertThat(rollcall.at("/outcomes/confirmed").asLong())
                .isEqualTo(members * rollcall.at("/messages/finished").asLong());
    }

    @Test
    void aLightStreamArrivesSoonerThanUnderBmmm() {
        String[] light = {"traffic.0.pattern=poisson", "traffic.0.per-second=20", "duration=100"};
        assertThat(hall("rollcall", light).at("/latency_us/p99").asDouble())
                .isLessThan(hall("bmmm", light).at("/latency_us/p99").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1 s"})
    void aDeadMemberCostsTheOthersLittle(String when) {
        JsonNode run = hall("rollcall", "stations.1.count=30", "events=[{at: " + when + ", stop: seat7}]");
        assertThat(goodput(run)).isGreaterThan(0.9 * goodput(hall("rollcall", "stations.1.count=30")));
        assertThat(run.at("/outcomes/failed").asLong())
                .isBetween(5000L, run.at("/messages/finished").asLong());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "10 %"})
    void aUnicastStationWinsAboutAsManyAccesses(String loss) {
        JsonNode flows = hall(
                        "rollcall",
                        "channel.data-loss=" + loss,
                        "stations.2={name: other, at: [5, 5], protocol: plain}",
                        "traffic.1={from: other, to: ap}")
                .get("flows");
        double[] accesses = IntStream.range(0, 2)
                .mapToDouble(
                        flow -> flows.get(flow).get("contentions_per_message").asDouble()
                                * flows.get(flow).at("/messages/finished").asLong())
                .toArray();
        assertThat(accesses[1] / accesses[0]).isBetween(0.8, 1.25);
    }

    @Test
    void guardsPayBesideAHiddenStation() {
        String[] hidden = {
            "stations.1.radius=100",
            "stations.2={name: hidden, at: [330, 0]}",
            "stations.3={name: peer, at: [500, 0]}",
            "traffic.1={from: hidden, to: peer}",
            ""
        };
        hidden[4] = "protocols.rollcall.guards=off";
        double bare = goodput(hall("rollcall", hidden).at("/flows/0"));
        hidden[4] = "protocols.rollcall.guards=on";
        assertThat(goodput(hall("rollcall", hidden).at("/flows/0"))).isGreaterThan(Math.max(2, 2 * bare));
    }
}
