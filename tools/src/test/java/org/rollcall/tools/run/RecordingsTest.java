package org.rollcall.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.report.RunReport;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;

class RecordingsTest {
    @TempDir
    Path folder;

    @Test
    void theyAndTheResultsAreTheSameOnAnyNumberOfThreads() throws IOException {
        assertThat(compare("one", 1)).isEqualTo(compare("three", 3));
        assertSameFiles("one", "three", "air-plain.pcap", "air-bmmm.pcap", "air-rollcall.pcap", "page.html");
    }

    @Test
    void aRunThatIsBegunAgainLeavesNoTraceOfItsFirstAttempt() throws IOException {
        attempt("once", 1);
        attempt("twice", 2);
        assertSameFiles("once", "twice", "air.pcap", "page.html");
        assertThat(folder.resolve("twice").toFile().list()).hasSize(2);
    }

    private String compare(String name, int jobs) throws IOException {
        Path out = Files.createDirectory(folder.resolve(name));
        return Cli.run(
                        "run",
                        Cli.example("lecture-hall"),
                        "--set=duration=50ms",
                        "--timeline",
                        "--jobs",
                        jobs,
                        "--pcap",
                        out.resolve("air.pcap"),
                        "--report",
                        out.resolve("page.html"))
                .out();
    }

    private void attempt(String name, int times) throws IOException {
        Path out = Files.createDirectory(folder.resolve(name));
        Catalog catalog = Catalog.registered();
        Study study = new ScenarioReader(catalog, warning -> {})
                .read(
                        Cli.example("lecture-hall"),
                        List.of(Assignment.parse("protocol=plain"), Assignment.parse("duration=50ms")));
        ProtocolChoice protocol = study.protocols().get(0);
        try (Recordings recordings = new Recordings(new FileClaims(), study)) {
            recordings.openCaptures(out.resolve("air.pcap"), study);
            recordings.openReport(new RunReport("title", List.of(), study, 0), out.resolve("page.html"));
            List<RunResult> results = List.of();
            for (int attempt = 0; attempt < times; attempt++) {
                results = List.of(Simulation.run(
                        study.scenario(),
                        protocol,
                        Fleet.inProcess(catalog),
                        recordings.observersFor(protocol, share -> {})));
            }
            recordings.commit(results);
        }
    }

    private void assertSameFiles(String one, String other, String... names) {
        for (String name : names) {
            assertThat(folder.resolve(one).resolve(name))
                    .hasSameBinaryContentAs(folder.resolve(other).resolve(name));
        }
    }
}
