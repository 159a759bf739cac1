package org.rollcall.tools.fuzz.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.Main;
import org.rollcall.tools.cli.WithProcesses;

class ParserSessionTest extends WithProcesses {
    /** A parser of hex in the shell, which knows only the receiver. A fault is a case of its own before the others. */
    private static final String PARSER = """
            while read -r frame; do
                ra=${frame#????????}
                ra=${ra%%"${ra#????????????}"}
                case $frame in
                    %s
                esac
                echo "{\\"ra\\": \\"$ra\\"}"
            done
            """;

    @Test
    void aSoundParserPasses() throws IOException {
        Cli run = fuzz("", "--count=200", "--json");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        JsonNode result = Cli.parse(run.out());
        assertThat(result.at("/compared/ra").asInt())
                .isEqualTo(result.get("lawful").asInt())
                .isGreaterThan(80);
    }

    /** The last column is the start of each frame that is left, and its length in bytes. */
    @CiOnly
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "b4*) kill -SEGV $$;;                       | crash      | exit status 139 (SIGSEGV)   | b4:1",
                "b4????*) echo 'no room' >&2; exit 3;;      | crash      | exit status 3: no room      | b4:3",
                "b400*) sleep 100;;                         | hang       | it hangs                    | b4:2",
                "b4*) continue;;                            | line_count | 0 lines for 1 frame         | b4:1",
                "b4*) echo oops; continue;;                 | not_json   | no JSON object: oops        | b4:1",
                "40*) echo '{\"error\": 1}'; continue;;     | rejection  | rejects a lawful frame      | 40:32",
                "c4*) ra=0;;                                | difference | ra: expected                | c4:10",
                "c4*) seen=1;; d4*) ${seen:+exit 1};; | crash      | exit status 1               | c4:10 d4:10"
            })
    void aFaultIsFoundShrunkAndReplayed(String planted, String kind, String text, String smallest) throws IOException {
        Cli run = fuzz(planted, "--count=400", "--json");
        assertThat(run.status()).as(run.out() + run.err()).isOne();
        JsonNode findings = Cli.parse(run.out()).get("findings");
        assertThat(findings).as(run.out()).hasSize(1);
        assertThat(findings.at("/0/kind").asText()).isEqualTo(kind);
        assertThat(findings.at("/0/fault").asText()).contains(text);
        assertThat(findings.at("/0/inputs"))
                .map(input -> input.get("hex").asText())
                .map(hex -> hex.substring(0, 2) + ":" + hex.length() / 2)
                .containsExactly(smallest.split(" ", -1));
        Path file = folder.resolve("failure.json");
        assertThat(Cli.run("fuzz", "--replay", file, parser(planted)).out()).contains(text);
        assertThat(Cli.run("fuzz", "--replay", file, parser("")).out()).contains("no longer fails");
        assertThat(Cli.run("fuzz", "--replay", file).err()).contains("give that parser with --parser");
    }

    /** The second run that crashes is a step of finding the frame to blame. It never ends, and so the search does not. */
    @CiOnly
    @Test
    void aCrashIsSavedAndNamedAtOnceAndOutlastsAnInterruption() throws Exception {
        Path file = folder.resolve("failure.json");
        String seen = "'" + folder.resolve("seen") + "'";
        String command = parser("b4*) [ -e " + seen + " ] && sleep 600; touch " + seen + "; exit 9;;")
                .get(1);
        Process search = start("fuzz", "fuzz", "--feed=hex", "--timeout=600s", "--failure", file, command);
        awaitText("fuzz", "saved it in " + file + ": it crashed with exit status 9");
        search.destroy();
        search.waitFor();
        assertThat(Cli.run("fuzz", "--replay", file, parser("b4*) exit 9;;")).out())
                .contains("exit status 9");
    }

    @CiOnly
    @Test
    void aDifferenceIsSavedBeforeItIsShrunk() throws Exception {
        Path file = folder.resolve("failure.json");
        Path early = folder.resolve("early.json");
        String copyOnce = "[ ! -e '%s' ] || [ -e '%s' ] || cp '%1$s' '%2$s'".formatted(file, early);
        assertThat(fuzz("c4*) ra=0; " + copyOnce + ";;", "--count=150").err())
                .containsOnlyOnce("saved it in " + file + ": ra: expected");
        assertThat(Cli.run("fuzz", "--replay", early, parser("c4*) ra=0;;")).out())
                .contains("ra: expected");
    }

    /** Its lines are lost in a buffer, so the frame that is to blame is not the one after the last line. */
    @CiOnly
    @Test
    void severalFaultsOfAParserThatBuffersItsOutputAreToldApart() throws IOException {
        parser("b4*) exit 9;; a4*) exit 9;; c4*) ra=0;;");
        Path capture = folder.resolve("found.pcap");
        Cli run = Cli.run(
                List.of("fuzz", "--feed=hex", "--count=150", "--json", "--pcap", capture),
                List.of("--failure", folder.resolve("failure.json")),
                "--parser=all=$(sh '" + folder.resolve("parser.sh") + "') && echo \"$all\"");
        assertThat(Cli.parse(run.out()).get("findings"))
                .map(
                        finding -> finding.get("kind").asText(),
                        finding -> finding.at("/inputs/0/hex").asText().substring(0, 2))
                .containsExactlyInAnyOrder(tuple("crash", "b4"), tuple("crash", "a4"), tuple("difference", "c4"));
        assertThat(Cli.run("decode", capture).out().lines()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "/missing    | lawful | 2 | exit status 127",
                "echo hello  | lawful | 2 | 1 line for 0 frames",
                "sed 's/.*/{}/' | lawful | 1 | nothing was compared",
                "wc          | none   | 0 | no crash or hang"
            })
    void aParserThatTellsNothingDoesNotPassAComparison(String command, String compare, int status, String message) {
        Cli run = Cli.run("fuzz", "--feed=hex", "--count=20", "--compare", compare, "--parser", command);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out() + run.err()).contains(message);
    }

    @CiOnly
    @Test
    void decodeIsAParserThatAgreesOnEveryFrame() {
        String decode =
                String.join("' '", Cli.strings(Cli.javaCommand(), Main.class.getName(), "decode", "-", "--json"));
        Cli run = Cli.run("fuzz", "--parser", "'" + decode + "'", "--compare=all", "--count=1000", "--timeout=60s");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("elements.data", "radio.signal", "fcs_bytes");
        assertThat(run.err()).isEmpty();
    }

    private Cli fuzz(String fault, Object... more) throws IOException {
        return Cli.run("fuzz", "--feed=hex", "--failure", folder.resolve("failure.json"), parser(fault), List.of(more));
    }

    private List<String> parser(String fault) throws IOException {
        Path script = Files.writeString(folder.resolve("parser.sh"), PARSER.formatted(fault));
        return List.of("--timeout=2s", "--parser=sh '" + script + "'");
    }
}
