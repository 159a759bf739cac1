package org.rollcall.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** What a sweep's figures say, and whether they can be believed. */
class SweepFiguresTest {
    @TempDir
    Path folder;

    private Cli sweep(String out, Object... flags) {
        Cli run = Cli.run("sweep", Cli.example("lecture-hall"), "--out", folder.resolve(out), List.of(flags));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private List<CSVRecord> rows(String name) throws IOException {
        try (var text = Files.newBufferedReader(folder.resolve(name))) {
            return CSVFormat.RFC4180.builder().setHeader().get().parse(text).getRecords();
        }
    }

    private static boolean overlap(JsonNode one, JsonNode other) {
        return one.get("ci95_low").asDouble() <= other.get("ci95_high").asDouble()
                && other.get("ci95_low").asDouble() <= one.get("ci95_high").asDouble();
    }

    @Test
    void goodputIsTheSameInAShortRunThoughMessagesEndInBlocks() {
        JsonNode summary = Cli.parse(sweep(
                                "out",
                                "--protocol=gcr-ba",
                                "--set=stations.1.count=2",
                                "--set=channel.data-loss=5%",
                                "--vary=duration=1,10",
                                "--seeds=4",
                                "--json")
                        .out())
                .get("summary");
        JsonNode brief = summary.at("/0/measures/goodput_mbps");
        assertThat(overlap(brief, summary.at("/1/measures/goodput_mbps")))
                .as(brief + " and " + summary.at("/1/measures/goodput_mbps"))
                .isTrue();
    }

    @CiOnly
    @Test
    void aRunThatIsTooShortForItsLatencyIsCalledSo() throws IOException {
        Cli run = sweep(
                "out",
                "--protocol=bmmm",
                "--set=stations.1.count=30",
                "--set=channel.data-loss=5%",
                "--vary=duration=2,20",
                "--seeds=2");
        List<String> lines = run.out().lines().toList();
        assertThat(lines.get(1)).startsWith("2 ").contains("(too short)");
        assertThat(lines.get(2)).startsWith("20 ").doesNotContain("too short");
        assertThat(run.out()).contains("In 1 of 2 settings", "raise duration");
        assertThat(Files.readString(folder.resolve("out/report.html"))).contains("raise duration");
        assertThat(Cli.run("sweep", "--merge", "--json", "--out", folder.resolve("out"))
                        .err())
                .contains("too short");
    }

    @Test
    void ratiosNearZeroAndOneHaveIntervalsWithWidthInsideTheirRange() throws IOException {
        sweep(
                "out",
                "--protocol=plain",
                "--set=duration=0.1",
                "--vary=channel.data-loss=0,0.02%,99.98%,1",
                "--seeds=3");
        assertThat(rows("out/summary.csv"))
                .filteredOn(row -> row.get("measure").matches(".*delivery_ratio|.*shortfall.*|fairness.m.."))
                .hasSizeGreaterThan(8)
                .allSatisfy(row -> {
                    double low = Double.parseDouble(row.get("ci95_low"));
                    double high = Double.parseDouble(row.get("ci95_high"));
                    assertThat(Double.parseDouble(row.get("mean"))).isBetween(low, high);
                    assertThat(low).isNotNegative().isLessThan(high);
                    assertThat(high).isLessThanOrEqualTo(1);
                });
    }

    @Test
    void theTableLeadsWithWhatWasAskedForAndSaysWhereTheRestWent() {
        List<String> lines = sweep(
                        "out",
                        "--protocol=bmmm",
                        "--set=duration=1",
                        "--set=stations.1.count=1",
                        "--set=stations.2={name: seatfar, count: 3, place: circle, radius: 900 m}",
                        "--set=traffic.0={from: ap, to: class, size: 100, per-second: 50}")
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).matches("protocol +overall_delivery_ratio .*");
        assertThat(lines.get(1)).matches("bmmm +0.25 .* 75 % out of range");
    }

    @Test
    void eachFlowHasItsOwnFigures() throws IOException {
        List<String> changes = List.of(
                "--protocol=plain",
                "--set=duration=0.5",
                "--set=traffic.0={name: video, from: ap, to: class, size: 1316, per-second: 380}",
                "--set=traffic.1={name: up, from: seat1, to: ap, size: 1000, per-second: 25}");
        assertThat(sweep("out", changes).out()).contains("\n  video ", "\n  up ");
        JsonNode run =
                Cli.run("run", Cli.example("lecture-hall"), "--json", changes).firstRun();
        CSVRecord row = rows("out/results.csv").get(0);
        assertThat(row.get("flows.video.goodput_mbps"))
                .isEqualTo(run.at("/flows/0/goodput_mbps").asText());
        assertThat(row.get("flows.up.overall_delivery_ratio"))
                .isEqualTo(run.at("/flows/1/overall_delivery_ratio").asText());
        assertThat(rows("out/summary.csv").stream().map(mean -> mean.get("measure")))
                .contains("flows.video.latency_us.p99", "flows.up.shortfall.lost", "airtime.data", "energy_mj");
    }

    /** Each seed's arrivals are the same for both protocols, and vary far more than the protocols differ. */
    @Test
    void pairingTellsProtocolsApartWhoseOwnIntervalsOverlap() throws IOException {
        JsonNode json = Cli.parse(sweep(
                        "out",
                        "--protocol=plain,bmmm",
                        "--set=duration=2",
                        "--set=stations.1.count=1",
                        "--set=channel.data-loss=5%",
                        "--set=traffic.0={from: ap, to: class, size: 1000, pattern: poisson, per-second: 100}",
                        "--seeds=5",
                        "--json")
                .out());
        JsonNode plain = json.at("/summary/0/measures/goodput_mbps");
        JsonNode bmmm = json.at("/summary/1/measures/goodput_mbps");
        JsonNode gain = json.at("/differences/0/measures/goodput_mbps");
        assertThat(overlap(plain, bmmm)).isTrue();
        assertThat(gain.get("ci95_low").asDouble()).isPositive();
        assertThat(gain.get("mean").asDouble())
                .isCloseTo(bmmm.get("mean").asDouble() - plain.get("mean").asDouble(), within(1e-9));
        assertThat(rows("out/differences.csv").get(1).toList()).startsWith("bmmm", "plain", "goodput_mbps");
    }

    @Test
    void variedQuantitiesAreNumbersInOneUnit() throws IOException {
        sweep("out", "--protocol=plain", "--vary=duration=500us,2 ms,0.003", "--vary=phy.rate=24 Mb/s");
        assertThat(rows("out/results.csv").stream()
                        .map(row -> row.get("duration") + " " + row.get("phy.rate") + " " + row.get("duration.typed")))
                .containsExactly("0.0005 24 500us", "0.002 24 2 ms", "0.003 24 0.003");
    }
}
