package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** {@code rollcall} in the lecture hall on 802.11ax: aggregates, triggers, categories and the group's rate. */
@CiOnly
class GroupsOnWifi6FiguresTest {
    private static final String PATH_LOSS = "channel={model: log-distance, exponent: 3}";

    @ParameterizedTest
    @CsvSource({"10, 60", "100, 50"})
    void itConfirmsEveryMemberAheadOfBlockAckWithAndWithoutTriggers(int members, double least) {
        String[] hall = {"stations.1.count=" + members, "duration=0.7", "warm-up=0.2"};
        JsonNode run = run(hall);
        double inSlots = goodput(run(hall, "protocols.rollcall.triggers=off"));

        assertThat(run.at("/outcomes/confirmed").asLong())
                .isEqualTo(members * run.at("/messages/finished").asLong());
        assertThat(goodput(run)).isGreaterThan(least).isGreaterThanOrEqualTo(inSlots);
        assertThat(inSlots)
                .isGreaterThan(goodput(run(hall, "protocol=gcr-ba")))
                .isGreaterThan(goodput(run(hall, "protocol=gcr-ba", "protocols.gcr-ba.triggers=off")));
    }

    @ParameterizedTest
    @CsvSource({"12, none, 8, 10", "45, none, 2, 4", "15, rayleigh, 5, 7"})
    void onAStillChannelItsOwnRateComesCloseToTheBestFixedOne(int radius, String fading, int from, int to) {
        String[] hall = {
            PATH_LOSS,
            "channel.fading=" + fading,
            "stations.1={name: seat, count: 10, place: disk, radius: " + radius + "}"
        };
        JsonNode auto = run(hall, "phy.mcs=auto");

        assertThat(delivery(auto)).isEqualTo(1);
        assertThat(goodput(auto)).isGreaterThan(0.9 * bestFixed(hall, from, to));
    }

    @Test
    void aLossThatNoRateCuresDoesNotSlowIt() {
        String[] hall = {"duration=1"};
        assertThat(goodput(run(hall, "phy.mcs=auto"))).isGreaterThan(0.9 * bestFixed(hall, 11, 11));
    }

    @Test
    void amongMovingMembersItBeatsEveryFixedRateThatServesThem() {
        String[] hall = {
            PATH_LOSS,
            "duration=5",
            "stations.0.at=[30, 30]",
            "stations.1={name: seat, count: 3, place: random, area: [60, 60], move: {model: random-waypoint, speed: 8}}"
        };
        JsonNode auto = run(hall, "phy.mcs=auto");

        assertThat(delivery(auto)).isEqualTo(1);
        assertThat(goodput(auto)).isGreaterThan(1.1 * bestFixed(hall, 3, 6));
    }

    /** Its first copies are then always about to expire, and would leave no turn for the call that raises the rate. */
    @Test
    void aStreamWithALifetimeRecoversFromARateThatCannotCarryIt() {
        JsonNode run = run(new String[] {
            "phy={standard: 802.11ax, mcs: auto, width: 80, streams: 2}",
            "duration=1.5",
            "warm-up=0.8",
            "channel.data-loss=0",
            "traffic=[{from: ap, to: class, size: 1400, per-second: 1500, lifetime: 100 ms}]",
            "events=[{at: 0.1 s, set: {channel.data-loss: 100 %}}, {at: 0.3 s, set: {channel.data-loss: 0}}]"
        });

        assertThat(delivery(run)).isGreaterThan(0.99);
    }

    @Test
    void aMemberThatNoRateCanServeDoesNotSlowTheOthers() {
        String[] hall = {
            "channel.data-loss=0", "events=[{at: 0, set: {channel.links: [{from: ap, to: seat1, loss: 85 %}]}}]"
        };

        assertThat(run(hall, "phy.mcs=auto").at("/messages/finished").asLong())
                .isGreaterThan(run(hall).at("/messages/finished").asLong());
    }

    @Test
    void onlyAQuorumLetsItLeaveAFarMemberBehindAndItSaysSo() {
        String[] hall = {
            PATH_LOSS, "phy.mcs=auto", "duration=1", "stations.1.radius=5", "stations.2={name: seat-far, at: [48, 0]}"
        };
        JsonNode all = run(hall);
        JsonNode quorum = run(hall, "traffic.0.quorum=10");

        assertThat(delivery(all)).isEqualTo(1);
        assertThat(all.findValue("left_behind").asLong()).isZero();
        assertThat(quorum.at("/messages/finished").asLong())
                .isGreaterThan(3 * all.at("/messages/finished").asLong());
        assertThat(quorum.findValue("left_behind").asLong())
                .isGreaterThan(quorum.at("/messages/finished").asLong() / 2);
    }

    @Test
    void membersWhoseRadiosHaveNoTriggersAreStillConfirmed() {
        JsonNode run =
                run(new String[] {"duration=0.3", "stations.2={name: seat-old, count: 3, radio: {triggers: false}}"});

        assertThat(run.at("/outcomes/confirmed").asLong())
                .isEqualTo(13 * run.at("/messages/finished").asLong())
                .isGreaterThan(13 * 2000);
    }

    @Test
    void voicePassesAnotherGroupsBacklog() {
        String[] hall = {
            "duration=1",
            "groups.talk=[seat*]",
            "traffic=[{from: ap, to: talk, size: 160, per-second: 50}, {from: ap, to: class, size: 1000}]"
        };
        double behind = run(hall).at("/flows/0/latency_us/mean").asDouble();

        assertThat(run(hall, "traffic.0.category=voice")
                        .at("/flows/0/latency_us/mean")
                        .asDouble())
                .isLessThan(behind / 4);
    }

    private static double bestFixed(String[] hall, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(mcs -> run(hall, "phy.mcs=" + mcs))
                .filter(run -> delivery(run) > 0.99)
                .mapToDouble(GroupsOnWifi6FiguresTest::goodput)
                .max()
                .orElseThrow();
    }

    private static JsonNode run(String[] hall, String... changes) {
        return Cli.simulate(
                "wifi6-hall",
                Stream.of(new String[] {"protocol=rollcall"}, hall, changes)
                        .flatMap(Stream::of)
                        .toArray(String[]::new));
    }

    private static double goodput(JsonNode run) {
        return run.get("goodput_mbps").asDouble();
    }

    private static double delivery(JsonNode run) {
        return run.get("overall_delivery_ratio").asDouble();
    }
}
