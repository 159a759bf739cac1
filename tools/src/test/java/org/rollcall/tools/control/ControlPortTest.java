package org.rollcall.tools.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The clock is paused, stepped or let go at full speed, so nothing here depends on the wall clock. */
@Timeout(180)
class ControlPortTest {
    private static final String ODD_NAME = "<b>\u00e9\ud83d\ude00: #1";

    private static final String ROOM = """
            duration: 1 s
            protocol: bmmm
            phy: {rate: 24 Mb/s}
            channel: {data-loss: 5 %}
            stations: [{name: ap}, {file: seats.csv}]
            groups: {class: [seat*]}
            traffic: [{from: ap, to: class, size: 200, per-second: 200, phase: 0}]
            events: [{at: 0.9, leave: [seat2, class]}]
            """;

    @TempDir
    Path folder;

    private ServedRun run;

    @BeforeEach
    void serve() throws IOException {
        Files.writeString(folder.resolve("seats.csv"), "seat1,10,0\nseat2,0,10\n010,5,5\n" + ODD_NAME + ",7,7\n");
        run = new ServedRun(Files.writeString(folder.resolve("room.yaml"), ROOM));
    }

    @AfterEach
    void end() {
        run.close();
    }

    @Test
    void aMemberThatIsMovedAwayFailsUntilItIsBack() throws Exception {
        run.begin();
        assertThat(failuresIn("102 ms")).isZero();

        run.post("/events", "{'move': ['seat1', [900, 0]]}");
        assertThat(run.state().at("/stations/1/at").toString()).isEqualTo("[900.0,0.0,0.0]");
        assertThat(failuresIn("100 ms")).isPositive();

        run.post("/events", "{'move': ['seat1', [10, 0]]}");
        failuresIn("50 ms");
        assertThat(failuresIn("100 ms")).isZero();
    }

    @Test
    void whatWasDoneLiveIsReplayedFromAnyFolder() throws Exception {
        assertThat(run.post("/events", "{'stop': 'seat2'}").get("at_s").asDouble())
                .as("before the run")
                .isEqualTo(1e-9);
        run.begin();
        for (String event : List.of(
                "{'start': 'seat*'}",
                "{'move': ['" + ODD_NAME + "', [0.1, -1e-5, 3]]}",
                "{'join': ['010', 'class']}",
                "{'set': {'channel.data-loss': '33.3 %', 'channel': {'bit-error-rate': 1e-7}}}",
                "{'set': {'channel.bursts': {'good': '5 ms', 'bad': '1 ms'}}}",
                "[{'set': {'channel.links': {'from': 'ap', 'to': 'seat*', 'loss': 0.5}}}, {'after': 0.5, 'stop': '010'}]",
                "{'inject': {'from': [3, 3], 'frame': {'type': 'cts', 'ra': 'seat1', 'duration': 5000}}}",
                "{'inject': {'from': 'seat1', 'frame': {'raw': '0080', 'fcs': 'bad', 'radio': {'rate': 12}}}}",
                "{'at': 0.8, 'set': {'channel.bursts': 'none'}}")) {
            run.post("/step", "{'time': '21.234567 ms'}");
            run.post("/events", event);
        }
        String beforeTheEnd = run.get("/scenario");
        run.post("/resume", "{'speed': 'max'}");
        JsonNode live = run.results();

        assertThat(live.has("realtime")).isTrue();
        assertThat(run.state().get("air_digest")).isEqualTo(live.get("air_digest"));
        assertThat(replay(beforeTheEnd)).isEqualTo(((ObjectNode) live).without("realtime"));
        assertThat(replay(run.get("/scenario")).get("air_digest")).isEqualTo(live.get("air_digest"));
        assertThat(Cli.run("run", folder.resolve("room.yaml"), "--json")
                        .firstRun()
                        .get("air_digest"))
                .isNotEqualTo(live.get("air_digest"));
    }

    @Test
    void aRunThatIsStoppedIsSavedUpToThere() throws Exception {
        run.begin().post("/step", "{'time': 0.25}");
        String untilNow = run.get("/scenario?until=now");

        assertThat(run.post("/stop", "").get("clock").asText()).isEqualTo("ended");

        assertThat(List.of(replay(untilNow), replay(run.get("/scenario"))))
                .allSatisfy(replayed -> assertThat(replayed.get("air_digest"))
                        .isEqualTo(run.results().get("air_digest")));
        assertThat(run.call("POST", "/events", "{'stop': 'ap'}").statusCode()).isEqualTo(409);
    }

    @Test
    void aSavedRunTakesNoEventAfterItsEnd() throws Exception {
        run.begin().post("/step", "{'time': 0.25}");
        try (ServedRun again =
                new ServedRun(Files.writeString(folder.resolve("saved.json"), run.get("/scenario?until=now")))) {
            assertThat(again.call("POST", "/events", "{'at': 0.3, 'stop': 'ap'}")
                            .statusCode())
                    .isEqualTo(409);
            assertThat(again.begin()
                            .call("POST", "/events", "{'after': 0.3, 'stop': 'ap'}")
                            .statusCode())
                    .isEqualTo(409);
            again.post("/events", "{'at': 0.2, 'stop': 'ap'}");
        }
    }

    @Test
    void aSavedRunMayBeLongerThanATypedScenario() throws Exception {
        run.begin().post("/step", "{'time': 0.01}");
        String saved = run.get("/scenario?until=now");

        assertThat(replay(saved + " ".repeat(3 << 20))).isEqualTo(replay(saved));
    }

    @Test
    void aRemarkAboveASavedRunIsNamed() throws Exception {
        Path saved = Files.writeString(folder.resolve("saved.json"), "// my run\n" + run.get("/scenario"));
        assertThat(Cli.run("run", saved).err()).contains("a comment begins with #");
    }

    @Test
    @CiOnly
    void theExampleScriptTakesAnAddressWithoutItsScheme() throws Exception {
        String address = run.begin().url.toString().substring("http://".length());
        Process script = new ProcessBuilder(
                        "python3",
                        Cli.ROOT.resolve("examples/cut_link.py").toString(),
                        address,
                        "ap",
                        "seat1",
                        "--seconds=0")
                .redirectErrorStream(true)
                .start();
        assertThat(script.getInputStream()).asString(UTF_8).contains("cut at", "restored at");
        assertThat(script.waitFor()).isZero();
    }

    @Test
    void aStepIsOneFrameOrAGivenTime() throws Exception {
        run.begin();
        for (int step = 1; step <= 12; step++) {
            JsonNode state = run.post("/step", "");
            assertThat(state.findValues("frames").stream()
                            .mapToInt(JsonNode::asInt)
                            .sum())
                    .isEqualTo(step);
            assertThat(state.get("clock").asText()).isEqualTo("paused");
        }
        double before = run.state().get("time_s").asDouble();

        assertThat(run.post("/step", "{'time': '7 ms'}").get("time_s").asDouble())
                .isCloseTo(before + 0.007, within(1e-12));
    }

    @Test
    void aBadRequestIsExplainedAndChangesNothing() throws Exception {
        run.begin().post("/step", "{'time': 0.1}");
        String before = run.get("/state") + run.get("/scenario");

        for (String line : """
                POST | /events  |                                                     | 400 | it has no event
                POST | /events  | {'stop':                                            | 400 | not valid JSON
                POST | /events  | [{'stop': 'ap'} {'stop': 'ap'}]                     | 400 | check the brackets, quotes, commas
                POST | /speed   | {'speed': 2                                         | 400 | not valid JSON
                POST | /events  | {stop: [ap}                                         | 400 | check the brackets, quotes, commas
                POST | /events  | {'stop': 'seat3'}                                   | 400 | there is no station 'seat3'
                POST | /events  | [{'stop': 'ap'}, {'stpo': 'ap'}]                    | 400 | did you mean 'stop'
                POST | /events  | [{'stop': 'ap'}, {'at': 0.05, 'start': 'ap'}]       | 409 | that time is past
                POST | /events  | {'at': 1, 'stop': 'ap'}                             | 409 | the run is over by then
                POST | /events  | {'at': 0.5, 'after': 0.1, 'stop': 'ap'}             | 400 | keep one
                POST | /events  | {'hang': 'ap', 'late': true}                        | 400 | unknown key 'hang'
                POST | /events  | {'move': ['ap', [1e300, 0]]}                        | 400 | out of range
                POST | /events  | {'move': ['ap', [9e7, 0]]}                          | 400 | more than 10,000 km
                POST | /events  | {'move': ['ap', ['NaN', 0]]}                        | 400 | cannot read
                POST | /events  | {'set': {'channel.data-loss': 0.5, 'seed': 2}}      | 400 | an event cannot change this
                POST | /events  | {'set': {'channel.data-loss': 2}}                   | 400 | out of range
                POST | /events  | {'set': {'channel.links.0.loss': 1}}                | 400 | the scenario lists 0 links
                POST | /events  | {'inject': {'from': 'ap', 'frame': {'type': 'beacn'}}} | 400 | did you mean 'beacon'
                POST | /events  | {'inject': {'from': 'ap', 'frame': {'tone': 'busy'}}} | 400 | only an 802.11 frame
                POST | /events  | {'inject': {'from': 'ap', 'frame': {'type': 'ack', 'radio': {'rate': 7}}}} | 400 | no such rate
                POST | /resume  | {'speed': 0}                                        | 400 | out of range
                POST | /speed   | {}                                                  | 400 | 'speed' is missing
                POST | /step    | {'time': -1}                                        | 400 | out of range
                POST | /stop    | {'at': 5}                                           | 400 | takes no keys
                GET  | /resume  |                                                     | 405 | takes only POST
                GET  | /scenario?until=then |                                         | 400 | unknown value
                GET  | /../room.yaml |                                                | 404 | /state
                """.lines().toList()) {
            String[] cells = line.split(" *\\| *", -1);
            HttpResponse<String> answer = run.call(cells[0], cells[1], cells[2]);
            assertThat(answer.statusCode() + " "
                            + Cli.parse(answer.body()).path("error").asText())
                    .as(line)
                    .startsWith(cells[3])
                    .contains(cells[4]);
        }

        assertThat(run.get("/state") + run.get("/scenario")).isEqualTo(before);
    }

    @Test
    void withoutTheTokenOrFromElsewhereNothingIsReadOrChanged() throws Exception {
        run.begin();
        String before = run.get("/state") + run.get("/scenario");
        String host = "Host: " + run.url.getAuthority() + "\r\n";
        String bearer = "Authorization: Bearer " + run.token + "\r\n";
        Map<String, Integer> refused = Map.of(
                host,
                401,
                host + "Authorization: Bearer \r\n",
                401,
                host + "Authorization: Bearer " + run.token.substring(1) + "\r\n",
                401,
                host + "Authorization: Basic " + run.token + "\r\n",
                401,
                host + "Cookie: token=" + run.token + "\r\n",
                401,
                bearer,
                403,
                bearer + "Host: rebound.example:" + run.url.getPort() + "\r\n",
                403,
                bearer + host + "Origin: http://other.example\r\n",
                403,
                bearer + host + "Origin: http://127.0.0.1:1\r\n",
                403,
                bearer + host + "Origin: null\r\n",
                403);

        for (String target : List.of(
                "GET /",
                "GET /state",
                "GET /scenario",
                "GET /absent",
                "OPTIONS /events",
                "POST /events",
                "POST /resume",
                "POST /step",
                "POST /stop")) {
            for (Map.Entry<String, Integer> headers : refused.entrySet()) {
                assertThat(send(target, headers.getKey(), "{\"stop\": \"ap\"}"))
                        .as(target + " " + headers.getKey())
                        .startsWith("HTTP/1.1 " + headers.getValue())
                        .doesNotContain("seat1", run.token, "access-control");
            }
        }
        assertThat(send("POST /resume?token=" + run.token, host, "")).startsWith("HTTP/1.1 401");

        assertThat(run.get("/state") + run.get("/scenario")).isEqualTo(before);
        assertThat(List.of(
                        send("GET /state?token=" + run.token, host, ""),
                        send("GET /state", bearer + "Host: localhost:1\r\nOrigin: http://localhost:1\r\n", "")))
                .allSatisfy(
                        answer -> assertThat(answer).startsWith("HTTP/1.1 200").contains("seat1"));
    }

    @Test
    void whatIsTooLargeOrNoHttpIsRefused() throws Exception {
        String headers = "Host: localhost\r\nAuthorization: Bearer " + run.token + "\r\n";
        String tooMuch = " ".repeat(Connection.MAX_BODY_BYTES + 1);

        assertThat(send("POST /events", headers, tooMuch)).startsWith("HTTP/1.1 413");
        assertThat(run.exchange("POST /events HTTP/1.1\r\n" + headers + "Transfer-Encoding: chunked\r\n\r\n"
                        + Integer.toHexString(tooMuch.length()) + "\r\n" + tooMuch + "\r\n0\r\n\r\n"))
                .startsWith("HTTP/1.1 413");
        assertThat(List.of(
                        run.exchange("hello\r\n\r\n"),
                        send("GET /state?token=%zz", headers, ""),
                        send("GET /state", headers + "Padding: " + "x".repeat(10_000) + "\r\n", "")))
                .allSatisfy(answer -> assertThat(answer).startsWith("HTTP/1.1 400"));
        assertThat(run.state().get("clock").asText()).isEqualTo("waiting");
    }

    @Test
    void aClientThatStallsHoldsNothingUp() throws Exception {
        try (Socket stalled = new Socket(InetAddress.getLoopbackAddress(), run.url.getPort())) {
            stalled.getOutputStream().write("POST /events HTTP/1.1\r\nHost: loc".getBytes(UTF_8));
            run.begin().post("/resume", "{'speed': 'max'}");

            assertThat(run.results().get("simulated_s").asDouble()).isOne();
        }
    }

    private String send(String target, String headers, String body) throws IOException {
        return run.exchange(target + " HTTP/1.1\r\n" + headers + "Connection: close\r\nContent-Length: " + body.length()
                + "\r\n\r\n" + body);
    }

    private long failuresIn(String time) throws Exception {
        long before = run.state().at("/stations/0/failed").asLong();
        return run.post("/step", "{'time': '" + time + "'}")
                        .at("/stations/0/failed")
                        .asLong()
                - before;
    }

    private JsonNode replay(String scenario) throws IOException {
        Cli replay = Cli.run(
                "run",
                Files.writeString(Files.createTempDirectory(folder, "").resolve("saved.json"), scenario),
                "--json");
        assertThat(replay.err()).isEmpty();
        return replay.firstRun();
    }
}
