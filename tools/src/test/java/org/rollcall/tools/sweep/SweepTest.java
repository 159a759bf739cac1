package org.rollcall.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

class SweepTest extends WithProcesses {
    private static final List<String> WHOLE = List.of(
            "--vary=stations.1.count=1,3", "--vary=channel.data-loss=5 %,20 %", "--seeds=3", "--protocol=plain,bmmm");

    private List<String> command(String out, Object... flags) {
        return Cli.strings(
                "sweep",
                Cli.example("lecture-hall"),
                "--set=duration=0.3",
                "--out",
                folder.resolve(out),
                List.of(flags));
    }

    private Cli sweep(String out, Object... flags) {
        return Cli.run(command(out, flags));
    }

    private List<String> outputs(String out) {
        return Stream.of("results.csv", "summary.csv", "differences.csv", "report.html")
                .map(name -> log(out + "/" + name))
                .toList();
    }

    private List<String> inOneGo() {
        assertThat(sweep("whole", WHOLE, "--jobs=1").status()).isZero();
        return outputs("whole");
    }

    private List<CSVRecord> rows(String name) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(log(name)))
                .getRecords();
    }

    @Test
    void aRowIsWhatRunPrintsAndTheSummaryHasStudentsInterval() throws IOException {
        inOneGo();
        List<CSVRecord> rows = rows("whole/results.csv");
        JsonNode last = Cli.simulate(
                "lecture-hall",
                "duration=0.3",
                "stations.1.count=3",
                "channel.data-loss=20 %",
                "protocol=bmmm",
                "seed=3");
        assertThat(rows).hasSize(24);
        assertThat(rows.get(23).toList())
                .startsWith(
                        "3", "0.2", "bmmm", "3", "0.3", last.get("air_digest").asText());
        assertThat(rows.get(23).get("channel.data-loss.typed")).isEqualTo("20 %");
        assertThat(rows.get(23).get("latency_us.p99"))
                .isEqualTo(last.at("/latency_us/p99").asText());

        double[] values = rows.stream()
                .limit(3)
                .mapToDouble(row -> Double.parseDouble(row.get("goodput_mbps")))
                .toArray();
        double mean = Arrays.stream(values).sum() / 3;
        double error = Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / 2
                / 3);
        CSVRecord summary = rows("whole/summary.csv").stream()
                .filter(row -> row.get("measure").equals("goodput_mbps"))
                .findFirst()
                .orElseThrow();
        assertThat(summary.get("n")).isEqualTo("3");
        assertThat(Double.parseDouble(summary.get("ci95_high")))
                .isCloseTo(mean + 4.302653 * error, Offset.offset(1e-5));
    }

    @Test
    void moreSeedsValuesAndProtocolsExtendAFolder() {
        sweep("grown", "--vary=stations.1.count=3", "--vary=channel.data-loss=5 %", "--seeds=2", "--protocol=bmmm");
        assertThat(sweep("grown", WHOLE).err()).contains("24 runs, of which 2 are done already");
        assertThat(outputs("grown")).isEqualTo(inOneGo());
        assertThat(sweep("grown", "--vary=stations.1.count=3", "--vary=channel.data-loss=5 %", "--protocol=bmmm")
                        .err())
                .contains("of which 24 are done");
        assertThat(outputs("grown")).isEqualTo(outputs("whole"));
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --set=traffic.0.size=99        | another scenario
        --set=protocols.bmmm.batch=2   | other settings under protocols.bmmm
        --vary=traffic.0.size=99       | does not vary just the same
        --vary=mac.queu=1              | did you mean 'queue'
        --vary=mac.queue=1,-1          | out of range
        --vary=seed=1,2                | use --seed
        --vary=mac.queue=1,1           | given twice
        --vary=channel={model: disk}   | would replace channel.data-loss
        --vary=duration=1,2            | would replace --set duration
        --shard=0/2                    | from 1 to N
        """)
    void whatDoesNotFitIsRefusedAndChangesNothing(String flag, String message) {
        List<String> before = inOneGo();
        String plan = log("whole/sweep.json");
        Cli run = sweep("whole", WHOLE, flag);
        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(2);
        assertThat(outputs("whole")).isEqualTo(before);
        assertThat(log("whole/sweep.json")).isEqualTo(plan);
    }

    @Test
    void aFolderWithSomeoneElsesResultsIsRefused() throws IOException {
        Files.writeString(folder.resolve("results.csv"), "mine");
        assertThat(sweep(".").err()).contains("would be replaced");
        assertThat(log("results.csv")).isEqualTo("mine");
    }

    @CiOnly
    @Test
    void aKilledSweepResumesAndADamagedRunIsDoneAgain() throws Exception {
        Process process = start("killed", command("resumed", WHOLE, "--jobs=1"));
        awaitText("killed", "24 runs");
        while (finishedRuns().size() < 2) {
            Thread.sleep(2);
        }
        process.destroyForcibly().waitFor();
        Files.writeString(finishedRuns().get(0), "{\"format\": 1, \"runs\": [{\"protocol\": \"pl");
        assertThat(sweep("resumed", WHOLE).err()).contains("done already");
        assertThat(outputs("resumed")).isEqualTo(inOneGo());
    }

    @Test
    void shardsInSeveralFoldersMergeToTheSameBytes() {
        sweep("a", WHOLE, "--shard=1/3");
        sweep("b", WHOLE, "--shard=2/3");
        Object[] merge = {
            "sweep", "--merge", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("merged")
        };
        assertThat(Cli.run(merge).err()).contains("8 of 24 runs are missing");
        sweep("b", WHOLE, "--shard=3/3");
        assertThat(Cli.run(merge).status()).isZero();
        assertThat(outputs("merged")).isEqualTo(inOneGo());
    }

    @Test
    void aFormulaStaysText() throws IOException {
        sweep(
                "text",
                "--protocol=plain",
                "--vary=stations.0.name==1+1,\"</script><b>x\"",
                "--set=traffic.0.from=seat1",
                "--vary=stations.0.at=[-1, 2]");
        assertThat(rows("text/results.csv").stream().map(row -> row.toList().subList(0, 2)))
                .containsExactly(List.of("'=1+1", "[-1, 2]"), List.of("\"</script><b>x\"", "[-1, 2]"));
        assertThat(log("text/report.html")).doesNotContain("<b>x");
    }

    private List<Path> finishedRuns() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("resumed/runs"))) {
            return files.filter(file -> file.toString().endsWith(".json")).toList();
        }
    }
}
