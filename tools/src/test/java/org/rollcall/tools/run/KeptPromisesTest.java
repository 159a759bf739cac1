package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** Small scenarios, each of which tempts the MAC to one kind of broken promise. */
class KeptPromisesTest {
    private static final Path FOLDER = Cli.ROOT.resolve("tools/src/test/resources/org/rollcall/tools/run/promises");

    @Test
    void aReplyToAnEarlierLifeConfirmsNothing() {
        assertThat(runs("restart-stale-ack", "--protocol=all"))
                .hasSizeGreaterThan(30)
                .allSatisfy(run -> assertThat(count(run, "/outcomes/confirmed")).isPositive());
    }

    @Test
    void aMemberThatHearsNoDataFailsEveryClaim() {
        JsonNode run = runs("gcr-deaf", "--set=duration=12s").get(0);
        assertThat(count(run, "/outcomes/failed"))
                .isEqualTo(count(run, "/messages/finished"))
                .isGreaterThan(8192);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--seed=1", "--set=mac.max-distance=100m", "--set=mac.membership=static"})
    void theWaitsAllowForWhereAStationWillMoveTo(String flag) {
        JsonNode run = runs("longlink-moving", flag).get(0);
        assertThat(count(run, "/outcomes/confirmed")).isGreaterThan(100 * count(run, "/outcomes/failed"));
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(ints = {100, -100, 1000, -1000})
    void rollcallHandsUpNoDuplicateAtAnyDrift(int ppm) {
        JsonNode run = runs(
                        "drift",
                        "--set=stations.0.radio.clock-drift=" + -ppm,
                        "--set=stations.1.radio.clock-drift=" + ppm)
                .get(0);
        assertThat(count(run, "/deliveries/made")).isGreaterThan(10_000);
    }

    @Test
    void aSlowClockDoesNotMissItsAck() {
        assertThat(count(runs("stuck-drift").get(0), "/outcomes/confirmed")).isEqualTo(3);
    }

    @Test
    void aNackDrawsNoNack() {
        JsonNode run = runs("stuck-arb-nack").get(0);
        assertThat(count(run, "/messages/finished"))
                .isEqualTo(count(run, "/messages/offered"))
                .isPositive();
    }

    @Test
    void aChainIsPolledOverALongLink() {
        JsonNode run = runs("chain-crash").get(0);
        assertThat(count(run, "/outcomes/confirmed")).isPositive();
        assertThat(count(run, "/outcomes/failed")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--seed=1", "--set=mac.neighbours=1"})
    void learntNeighboursLeaveRoomForUnicast(String flag) {
        assertThat(count(runs("table-full-default", flag).get(0), "/outcomes/confirmed"))
                .isEqualTo(6);
    }

    @Test
    void aCrowdThatHasGatheredIsNamedInEveryOutcome() {
        JsonNode run = runs("table-full-group").get(0);
        assertThat(count(run, "/outcomes/confirmed"))
                .isEqualTo(99 * count(run, "/messages/finished"))
                .isPositive();
    }

    @Test
    void aTableThatIsSetTooSmallFailsAClaimInEveryOutcome() {
        JsonNode run = runs("table-full-group", "--set=mac.neighbours=10").get(0);
        assertThat(count(run, "/failures/unknown"))
                .isEqualTo(count(run, "/messages/finished"))
                .isPositive();
    }

    @Test
    void theFirstMessagesWaitForTheMembersBeacons() {
        assertThat(count(runs("learnt-start").get(0), "/outcomes/confirmed")).isEqualTo(5 * 50);
    }

    @Test
    void turnsAllowForDrift() {
        assertThat(count(runs("bpbt-drift").get(0), "/outcomes/confirmed")).isEqualTo(30 * 10);
    }

    @CiOnly
    @Test
    void sendersInStepDoNotTakeEachOthersAcks() {
        assertThat(count(runs("twin-senders").get(0), "/outcomes/confirmed")).isGreaterThan(100_000);
    }

    @Test
    void actionFramesHaveNumbersOfTheirOwn(@TempDir Path folder) {
        Path capture = folder.resolve("air.pcap");
        runs("action-numbers", "--pcap=" + capture);
        List<String> numbers = Cli.run("decode", capture, "--json")
                .out()
                .lines()
                .map(line -> Cli.parse(line))
                .filter(frame ->
                        frame.has("sequence") && frame.at("/ra").asText().startsWith("02"))
                .map(frame -> frame.at("/ta").asText() + " " + frame.at("/sequence"))
                .toList();
        assertThat(numbers).hasSize(5).doesNotHaveDuplicates();
    }

    /** Every run is held to the promises that need no context. */
    private static JsonNode runs(String name, String... flags) {
        Cli cli = Cli.run("run", FOLDER.resolve(name + ".yaml"), "--json", List.of(flags));
        assertThat(cli.status()).as(cli.err()).isZero();
        JsonNode runs = Cli.parse(cli.out()).at("/runs");
        for (JsonNode run : runs) {
            for (String key : List.of("false_confirmed", "duplicates", "corrupt")) {
                assertThat(count(run, "/deliveries/" + key))
                        .as("%s under %s", key, run.at("/protocol"))
                        .isZero();
            }
        }
        return runs;
    }

    private static long count(JsonNode run, String pointer) {
        return run.requiredAt(pointer).asLong();
    }
}
