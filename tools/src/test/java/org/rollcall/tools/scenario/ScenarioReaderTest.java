package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.cli.Cli;

class ScenarioReaderTest {
    private static final String CLEAN = """
            duration: 100 ms
            protocol: bmmm
            phy: {standard: 802.11a, rate: 24 Mb/s}
            channel: {range: 250 m, data-loss: 10 %}
            stations:
              - {name: ap, at: [0, 0]}
              - {name: caf\u00e9, count: 2, place: circle, radius: 20 m}
            groups:
              class: [caf*]
            traffic:
              - {from: ap, to: class, size: 1000, pattern: saturated}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            duration:         | durration:               | :1: unknown key 'durration'; did you mean 'duration'?
            duration: 100 ms  | seed: 1                  | :1: 'duration' is missing
            100 ms            | 100 m                    | :1: duration: cannot read '100 m'; write a time
            100 ms            | 0,1 s                    | :1: duration: '0,1 s' is ambiguous
            100 ms            | -1                       | :1: duration: '-1' is out of range
            100 ms            | 1e999                    | :1: duration: '1e999' is out of range
            protocol: bmmm    | protocol: bmm            | :2: protocol: unknown protocol 'bmm'; did you mean 'bmmm'?
            protocol: bmmm    | protocol: [bmmm, bmmm]   | :2: protocol.1: 'bmmm' is listed twice
            protocol: bmmm    | protocols: [bmmm]        | :2: protocols: this key holds parameters
            protocol: bmmm    | Duration: 1              | :2: duration: given twice
            protocol: bmmm    | duration: 1              | :2: duration: given twice
            protocol: bmmm    | format: 2                | :2: format: this version of Rollcall reads format 1
            protocol: bmmm    | warm-up: 1 s             | :2: warm-up: it leaves nothing to measure
            protocol: bmmm    | mac: {fragment-threshold: 501} | use 500 or 502
            protocol: bmmm    | protocols: {bmmm: {bach: 1}}   | unknown key 'bach' in protocols.bmmm; did you mean 'batch'?
            protocol: bmmm    | protocols: {../x: {base: bmmm}} | name a variant with letters
            protocol: bmmm    | events: [{at: 0, stop: ap, start: ap}] | :2: events.0: an event has exactly one
            protocol: bmmm    | events: [{at: 0, join: [ap, clas]}]    | events.0.join.1: there is no group 'clas'; did you mean 'class'?
            24 Mb/s           | 11 Mb/s                  | :3: phy.rate: 802.11a has no rate of '11 Mb/s'; use one of 6, 9, 12
            24 Mb/s           | 24 MB/s                  | :3: phy.rate: '24 MB/s' could be bits or bytes
            10 %              | 10                       | :4: channel.data-loss: '10' is out of range; use 0 to 1, or a percentage
            range: 250 m      | sense-range: 100         | :4: channel.sense-range: what can be decoded is also sensed
            range: 250 m      | links: []                | :4: channel.links: the disk model takes no links
            range: 250 m      | range:250                | :4: unknown key 'range:250' in channel; put a space after the colon
            name: ap          | name: Next               | :6: stations.0.name: 'Next' has its own meaning
            name: ap          | name: caf\u00e91          | :7: stations.1.name: the name 'caf\u00e91' is used twice
            at: [0, 0]        | at: [0]                  | :6: stations.0.at: expected a list of two
            at: [0, 0]        | address: 02:00:00:00:00:02 | have the same address
            at: [0, 0]        | address: 03:00:00:00:00:02 | its first byte must be even
            at: [0, 0]}       | at: [0, 0]               | not valid YAML (in what begins on line 6)
            count: 2          | count: 2.5               | :7: stations.1.count: '2.5' is not a whole number
            count: 2          | count: 2.000             | :7: stations.1.count: '2.000' is ambiguous
            duration: 100 ms  | My hall                  | 'My hall' has no colon; put # before a title
            protocol: bmmm    | ```                      | delete the lines of ```
            protocol: bmmm    | // the protocol          | a comment begins with #
            count: 2          | count: 100000            | more than 100000 stations
            count: 2          | count: 5000              | pairs of stations hear each other
            radius: 20 m      | spacing: 20 m            | :7: stations.1: 'radius' is missing
            [caf*]            | [*1]                     | :9: *1 refers to no anchor; if it is a pattern, put it in quotes
            [caf*]            | [cof*]                   | :9: groups.class.0: no station matches 'cof*'
            to: class         | to: caf*                 | :11: traffic.0.to: there is no station or group 'caf*'; put the pattern in a group
            [caf*]            | [caf\u00e9]               | did you mean 'caf\u00e9*'?
            10 %              | 0,1                      | unknown key '1' in channel; in braces a comma begins a new key
            size: 1000        | rate: 1 Mb/s             | did you mean 'per-second'?
            to: class         | to: ap                   | :11: traffic.0.to: a station cannot send to itself
            size: 1000        | size: 2305               | :11: traffic.0.size: '2305' is out of range; use 11 to 2304
            saturated         | poisson                  | :11: traffic.0: 'per-second' is missing
            """)
    void aMistakeIsNamedWithItsLineAndItsMend(String right, String wrong, String message) throws IOException {
        Cli run = run(CLEAN.replace(right, wrong).getBytes(StandardCharsets.UTF_8));
        assertThat(List.of(run.status(), run.out())).containsExactly(2, "");
        assertThat(run.err())
                .contains("rollcall: " + folder.resolve("s.yaml") + ":", message)
                .doesNotContain("Exception");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100 ms       | 0.1
            100 ms       | 100000\u00b5s
            100 ms       | 100\u00a0MS
            24 Mb/s      | 24Mbps
            24 Mb/s      | "24"
            250 m        | 0.25 km
            10 %         | .1
            size: 1000   | size: 1_000 bytes
            duration     | DURATION
            bmmm         | [BMMM]
            [caf*]       | {members: ["caf?1", caf\u00e92]}
            place: circle | <<: {place: Circle}
            """)
    void anotherSpellingGivesTheSameResult(String clean, String other) throws IOException {
        assertSameAsClean(CLEAN.replace(clean, other).getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32BE, true", "windows-1252, false"})
    void anotherEncodingGivesTheSameResult(String charset, boolean byteOrderMark) throws IOException {
        assertSameAsClean(
                ((byteOrderMark ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n")).getBytes(Charset.forName(charset)));
    }

    @Test
    void jsonWithTabsGivesTheSameResult() throws IOException {
        assertSameAsClean("""
                {
                \t"duration":"100 ms", "protocol": "bmmm", "phy": {"rate": 24}, "channel": {"data-loss": 0.1},
                \t"stations": [{"name": "ap"}, {"name": "caf\\u00e9", "count": 2, "place": "circle", "radius": 20}],
                \t"groups": {"class": ["caf*"]}, "traffic": [{"from": "ap", "to": "class"}], "events": null
                }""".getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"no", "010", "null", "1e3"})
    void aNameStaysAsItWasTyped(String name) throws IOException {
        Cli run = run(CLEAN.replace(": ap", ": " + name).getBytes(StandardCharsets.UTF_8));
        assertThat(run.firstRun().at("/stations/0/name").asText()).isEqualTo(name);
    }

    @Test
    void whatIsNoScenarioOrPastALimitIsRefused() throws IOException {
        String bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
                + IntStream.range(1, 12)
                        .mapToObj(i -> "a%d: &a%d [%s]\n"
                                .formatted(i, i, String.join(", ", Collections.nCopies(10, "*a" + (i - 1)))))
                        .collect(Collectors.joining());
        Map.of(
                        "# nothing\n",
                        "it is empty",
                        "just words",
                        "expected keys and values",
                        "abc\0",
                        "not a text file",
                        "a:\n\t- b",
                        "use spaces, not tabs",
                        CLEAN + "---\n" + CLEAN,
                        "a second document",
                        "[".repeat(100_000),
                        "nested more than 20 deep",
                        bomb,
                        "more than 2000000 values",
                        "#".repeat((2 << 20) + 1),
                        "larger than the limit")
                .forEach((text, message) -> assertThat(run(text.getBytes(StandardCharsets.UTF_8)))
                        .matches(run -> run.status() == 2 && run.err().contains(message), message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            traffic.size=1     | --set traffic.size=1: traffic is a list of 1; follow it with an index
            traffic.2.size=1   | or with 1 to add an entry
            duration.x=1       | duration is a single value
            mac.queu=1         | --set mac.queu=1: unknown key 'queu' in mac; did you mean 'queue'?
            mac.queue=0        | --set mac.queue=0: mac.queue: '0' is out of range
            traffic[0].size=1  | reach into a list with a dot
            duration           | write KEY=VALUE
            """)
    void aMistakeInAFlagNamesTheFlag(String assignment, String message) {
        Cli run = run(CLEAN.getBytes(StandardCharsets.UTF_8), "--set", assignment);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void whatHasNoEffectDrawsAWarning() {
        Cli run = run(CLEAN.getBytes(StandardCharsets.UTF_8), "--set=traffic.0.per-second=5");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("traffic.0.per-second: has no effect");
    }

    @Test
    void aLinkOfJustTheMaximumDistanceDrawsNone() {
        byte[] wide = CLEAN.replace("250 m", "9 km")
                .replace("20 m", "8 km")
                .replace("count: 2", "count: 12")
                .getBytes(StandardCharsets.UTF_8);
        assertThat(run(wide, "--set=mac.max-distance=8km").err()).isEmpty();
    }

    private void assertSameAsClean(byte[] bytes) {
        assertThat(run(bytes).firstRun())
                .isEqualTo(run(CLEAN.getBytes(StandardCharsets.UTF_8)).firstRun());
    }

    private Cli run(byte[] bytes, String... flags) {
        try {
            return Cli.run("run", Files.write(folder.resolve("s.yaml"), bytes), "--json", List.of(flags));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
