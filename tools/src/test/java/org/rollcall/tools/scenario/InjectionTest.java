package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.cli.Cli;

/** On 802.11a at 6 Mb/s: an ACK lasts 44 us, SIFS is 16 us, DIFS 34 us and EIFS 94 us. All stations stand at one point. */
class InjectionTest {
    private static final String PAIR = """
            duration: 0.1
            stations: [{name: a}, {name: b}]
            traffic: [{from: a, to: b, size: 100, per-second: 1, phase: 10 ms}]
            """;

    /** The 128 bytes of a's data frame. */
    private static final long DATA_MICROS = 196;

    private static final String CUT = "{at: 0, set: {channel.links: {from: a, to: b, loss: 1}}}";
    private static final String GREETING = "type: data, ra: b, ta: a, sequence: 77, body: aaaa0300000088b668656c6c6f";

    @TempDir
    Path folder;

    private List<JsonNode> frames = List.of();
    private List<String> types = List.of();

    @Test
    void aForgedAckEndsTheRetriesAndItsFalseClaimIsToldApart() throws IOException {
        assertThat(run(PAIR, CUT).at("/outcomes/failed").asInt()).isOne();
        assertThat(types).hasSize(7).containsOnly("data");

        JsonNode result = run(PAIR, CUT, inject(startOf(0) + DATA_MICROS + 16, "type: ack, ra: a"));

        assertThat(types).containsExactly("data", "ack");
        assertThat(result.at("/outcomes/confirmed").asInt()).isOne();
        assertThat(result.at("/deliveries/false_confirmed").asInt()).isZero();
        assertThat(result.get("forged"))
                .isEqualTo(Cli.parse("{\"frames\": 1, \"confirmed\": 1, \"presumed\": 0, \"deliveries\": 0}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            16 | type: ack, ra: a, fcs: bad
            16 | type: ack, ra: b
            60 | type: ack, ra: a
            """)
    void anAckThatIsDamagedOrForAnotherOrLateConfirmsNothing(int gapMicros, String ack) throws IOException {
        run(PAIR, CUT);

        JsonNode result = run(PAIR, CUT, inject(startOf(0) + DATA_MICROS + gapMicros, ack));

        assertThat(types).filteredOn("data"::equals).hasSize(7);
        assertThat(result.at("/outcomes/failed").asInt()).isOne();
    }

    @Test
    void aGoodFrameIsAnsweredAfterSifsAndOneWithABadFcsIsNot() throws IOException {
        JsonNode good = run(PAIR, inject(1000, GREETING));
        assertThat(types).containsExactly("data", "ack", "data", "ack");
        assertThat(startOf(1)).as("41 bytes last 80 us").isEqualTo(1000 + 80 + 16);
        assertThat(good.at("/forged/deliveries").asInt()).isOne();
        assertThat(good.at("/deliveries/corrupt").asInt()).isZero();

        JsonNode bad = run(PAIR, inject(1000, GREETING + ", fcs: bad"));
        assertThat(types).containsExactly("data", "data", "ack");
        assertThat(frames).map(frame -> frame.get("fcs").asText()).containsExactly("bad", "good", "good");
        assertThat(bad.at("/forged/deliveries").asInt()).isZero();
    }

    /** The message falls due during the injected frame, so both runs draw the same backoff. */
    @Test
    void aBadFcsSetsNoNavAndIsFollowedByEifs() throws IOException {
        run(PAIR, inject(9980, "type: cts, ra: '02:00:00:00:00:99', duration: 0"));
        long afterDifs = startOf(1);

        run(PAIR, inject(9980, "type: cts, ra: '02:00:00:00:00:99', duration: 3000"));
        assertThat(startOf(1)).isEqualTo(afterDifs + 3000);

        run(PAIR, inject(9980, "type: cts, ra: '02:00:00:00:00:99', duration: 3000, fcs: bad"));
        assertThat(startOf(1)).isEqualTo(afterDifs + 94 - 34);
    }

    @Test
    void aDeauthenticationEndsTheAssociationUnlessItsFcsIsBad() throws IOException {
        String cell = """
                duration: 0.6
                stations: [{name: ap, role: ap}, {name: a}]
                traffic: [{from: a, to: ap, size: 100, per-second: 1, start: 0.505, phase: 30 us}]
                """;
        String deauthentication = "type: deauthentication, ra: a, ta: ap, address3: ap, reason: 7";

        JsonNode good = run(cell, inject(505_000, deauthentication));
        assertThat(String.join(" ", types))
                .containsPattern(
                        "deauthentication ack authentication ack authentication ack (re)?association-request ack (re)?association-response ack");
        assertThat(good.at("/stations/1/link/associations").asInt()).isEqualTo(2);

        JsonNode bad = run(cell, inject(505_000, deauthentication + ", fcs: bad"));
        assertThat(String.join(" ", types)).contains("deauthentication data ack");
        assertThat(bad.at("/stations/1/link/associations").asInt()).isOne();
    }

    /** The first attempt is lost, and the member takes the retry for one that it has. */
    @Test
    void aFrameInTheSendersNameCanMakeARealMessageADuplicate() throws IOException {
        run(PAIR);
        String sequence = frames.get(0).get("sequence").asText();
        long startMicros = startOf(0);

        JsonNode result =
                run(PAIR, inject(1000, GREETING.replace("77", sequence)), inject(startMicros + 50, "raw: '00'"));

        assertThat(result.at("/deliveries/made").asInt()).isZero();
        assertThat(result.at("/deliveries/false_confirmed").asInt()).isZero();
        assertThat(result.at("/forged/confirmed").asInt()).isOne();
    }

    /** A member that is switched off cannot object, so the leader's ACK speaks for it falsely. */
    @Test
    void theMacsOwnFalseClaimsStayItsOwn() throws IOException {
        String room = """
                duration: 0.2
                protocol: lbp
                channel: {model: links, links: [{from: a, to: '*'}, {from: [b, c], to: a}]}
                stations: [{name: a}, {name: b}, {name: c}]
                groups: {g: [b, c]}
                traffic: [{from: a, to: g, size: 100, per-second: 100, phase: 5 ms}]
                """;
        String deaf = "{at: 0.05, stop: c}";
        int own = run(room, deaf).at("/deliveries/false_presumed").asInt();

        JsonNode result = run(
                room,
                deaf,
                inject(101_000, "type: ack, ra: a"),
                inject(104_990, "type: beacon, ta: '02:00:00:00:00:99'"));

        assertThat(own).isPositive();
        assertThat(result.at("/deliveries/false_presumed").asInt()).isEqualTo(own);
        assertThat(result.at("/forged/presumed").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"disk, 200, 1", "disk, 300, 0", "log-distance, 20, 1", "log-distance, 2000, 0"})
    void itReachesAsFarAsAStationWouldFromItsPlace(String model, int metres, int deliveries) throws IOException {
        JsonNode result = run(
                PAIR + "channel: {model: " + model + ", data-loss: 1}\n",
                inject(1000, GREETING).replace("[0, 0]", "[" + metres + ", 0]"));

        assertThat(result.at("/forged/deliveries").asInt()).isEqualTo(deliveries);
    }

    private static String inject(long micros, String fields) {
        return "{at: " + micros + " us, inject: {from: [0, 0], frame: {" + fields + "}}}";
    }

    private JsonNode run(String scenario, String... events) throws IOException {
        Path file =
                Files.writeString(folder.resolve("s.yaml"), scenario + "events: [" + String.join(", ", events) + "]");
        Path capture = folder.resolve("air.pcap");
        JsonNode result = Cli.run("run", file, "--json", "--pcap", capture).firstRun();
        frames = Cli.run("decode", capture, "--json")
                .out()
                .lines()
                .map(Cli::parse)
                .toList();
        types = Cli.run("decode", capture)
                .out()
                .lines()
                .map(line -> line.strip().split(" +", -1)[2])
                .toList();
        return result;
    }

    private long startOf(int frame) {
        return Math.round(1e6 * frames.get(frame).get("time").asDouble());
    }
}
