package org.rollcall.tools.conform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.fuzz.Episode;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.conformance.suite.SimRig;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.encode.JsonObjects;
import org.rollcall.tools.fuzz.EpisodeReader;
import org.rollcall.tools.fuzz.FuzzReport;
import org.w3c.dom.Document;

@Timeout(120)
class SuitesTest {
    @TempDir
    Path folder;

    /** A radio whose time never moves on. */
    public static final class FrozenRig extends SimRig {
        @Override
        public void advance(long nanos) {}
    }

    @Test
    void aRadioClassIsLoadedAndItsFailuresGoIntoJunitXml() throws Exception {
        Path report = folder.resolve("junit.xml");
        Cli run = Cli.run("conform", "--radio", FrozenRig.class.getName(), "--junit", report);
        assertThat(run.status()).isOne();
        assertThat(run.out()).containsPattern("FAILED +hal-frame .*: expected frames received: 1; found 0");
        Document xml =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(report.toFile());
        assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(19);
        assertThat(xml.getElementsByTagName("failure").getLength()).isEqualTo((int)
                run.out().lines().filter(line -> line.startsWith("FAILED")).count());
    }

    @Test
    void thePacketRadioHasItsKitAndAProtocolThatRunsOnItASecondSuite() {
        assertThat(Cli.run("conform", "--radio=packet").out()).contains("radio packet: 13 passed, 0 failed");
        Cli run = Cli.run("conform", "--protocol=rollcall,bmmm", "--networks=2", "--rule=no-false-confirmed", "--json");
        assertThat(Cli.parse(run.out()).get("suites"))
                .allMatch(suite -> suite.at("/rules/0/status").asText().equals("passed"))
                .map(suite -> suite.get("subject").asText())
                .containsExactlyInAnyOrder("protocol rollcall", "protocol rollcall on packet radios", "protocol bmmm");
    }

    @ParameterizedTest
    @CsvSource({
        "--radio=a.Missing, there is no class",
        "--radio=java.lang.String, must implement",
        "--protocol=bmm, did you mean 'bmmm'"
    })
    void aWrongSubjectIsRefused(String flag, String message) {
        Cli run = Cli.run("conform", flag);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @CiOnly
    @Test
    void aStationProcessPassesAsAnOutsider() throws Exception {
        String address = Cli.freeAddress();
        Process station = Cli.start(folder.resolve("log"), "station", "--medium", address, "--name", "anything");
        try {
            Cli run = Cli.run("conform", "--listen", address, "--protocol=bmmm", "--networks=8");
            assertThat(run.status()).as(run.out() + run.err()).isZero();
            assertThat(run.out()).containsPattern("passed +stale-ack").contains(" 0 failed");
            assertThat(station.waitFor()).isZero();
        } finally {
            station.destroyForcibly();
        }
    }

    @Test
    void aReplayThatReachesNoForgeryClearsNothing() throws IOException {
        Path file = Files.writeString(
                folder.resolve("failure.json"),
                "{format: 1, protocol: 'plain', seed: '1', forgeries: [{reception: 2000000000, frame: 'd400'}]}");
        Cli run = Cli.run("fuzz", "--replay", file);
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("shows nothing");
    }

    @Test
    void aSavedFailureIsReadBackAndReplayed() throws IOException {
        Episode episode = new Episode("bmmm", -5, new TreeMap<>(Map.of(3, "d400", 9, Episode.DAMAGED)));
        Path file = folder.resolve("failure.json");
        try (OutputStream out = Files.newOutputStream(file)) {
            FuzzReport.writeFailure(out, new Fuzzer.Failure("it was mended", episode));
        }
        List<Episode> read = new ArrayList<>();
        JsonObjects.read(
                new ByteArrayInputStream(Files.readAllBytes(file)),
                "",
                object -> read.add(EpisodeReader.read(object, List.of("bmmm"))));
        assertThat(read).containsExactly(episode);
        assertThat(Cli.run("fuzz", "--replay", file).out()).contains("no longer fails");
    }
}
