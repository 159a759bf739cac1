package org.rollcall.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.host.Catalog;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.Draft;
import org.rollcall.tools.scenario.ScenarioReader;

/** Over 200 sweeps of five seeds, a 95 % interval holds the true value at least nine times in ten. It prints how often. */
@CiOnly
class CoverageTest {
    private static final int SWEEPS = 200;
    private static final int SEEDS = 5;
    private static final String RATIO = "overall_delivery_ratio";
    private static final String GOODPUT = "goodput_mbps";
    private static final double BITS = 8 * 1000;

    /** DIFS, the mean backoff of 7.5 slots, and a frame of 1,028 bytes at 24 Mb/s, in microseconds. */
    private static final double FULL_MBPS = BITS / (34 + 7.5 * 9 + 364);

    private static final String SCENARIO = """
        protocol: plain
        phy: {standard: 802.11a, rate: 24 Mb/s}
        channel: {model: disk, range: 250 m, data-loss: 10 %}
        stations:
          - {name: ap, at: [0, 0]}
          - {name: seat, count: 2, place: circle, radius: 20 m}
        groups: {class: [seat*]}
        traffic: [{from: ap, to: class, size: 1000, pattern: saturated}]
        """;

    /** With two protocols, the truths are those of the second less the first. */
    record Case(String name, List<String> changes, Map<String, Double> truths) {
        @Override
        public String toString() {
            return name;
        }
    }

    @TempDir
    Path path;

    static Stream<Case> cases() {
        String poisson = "traffic.0={from: ap, to: class, size: 1000, pattern: poisson, per-second: 100}";
        String constant = "traffic.0={from: ap, to: class, size: 1000, per-second: 100}";
        return Stream.of(
                new Case(
                        "saturated, and shorter than its queue",
                        List.of("duration=20ms"),
                        Map.of(RATIO, 0.9, GOODPUT, FULL_MBPS * 0.81)),
                new Case(
                        "saturated, after a warm-up",
                        List.of("duration=60ms", "warm-up=20ms"),
                        Map.of(RATIO, 0.9, GOODPUT, FULL_MBPS * 0.81)),
                new Case(
                        "saturated unicast, whose ACK takes a SIFS and 28 us more",
                        List.of("duration=20ms", "traffic.0.to=seat1", "channel.data-loss=0", "phy.control-rate=24"),
                        Map.of(RATIO, 1.0, GOODPUT, BITS / (BITS / FULL_MBPS + 16 + 28))),
                new Case(
                        "Poisson messages that are confirmed in blocks",
                        List.of("duration=100ms", poisson, "protocol=gcr-ba"),
                        Map.of(GOODPUT, 100 * BITS / 1e6)),
                new Case(
                        "ten Poisson messages",
                        List.of("duration=100ms", poisson),
                        Map.of(RATIO, 0.9, GOODPUT, 100 * BITS / 1e6 * 0.81)),
                new Case(
                        "a loss that most sweeps never meet",
                        List.of("duration=200ms", constant, "channel.data-loss=0.2%"),
                        Map.of(RATIO, 0.998, GOODPUT, 100 * BITS / 1e6 * 0.998 * 0.998)),
                new Case(
                        "two copies less one, paired",
                        List.of("duration=200ms", constant, "protocol=[plain, gcr-ur]", "protocols.gcr-ur.copies=2"),
                        Map.of(RATIO, 0.99 - 0.9, GOODPUT, 100 * BITS / 1e6 * (0.99 * 0.99 - 0.81))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theIntervalsCoverTheTruth(Case known) throws IOException {
        Catalog catalog = Catalog.registered();
        Draft draft = new ScenarioReader(catalog, warning -> {})
                .open(Files.writeString(path.resolve("scenario.yaml"), SCENARIO))
                .with(known.changes.stream().map(Assignment::parse).toList());
        Plan all = new Planner(catalog, draft, Map.of(), warning -> {}).plan("", Map.of(), SWEEPS * SEEDS);
        Runner runner = new Runner(catalog, draft, Map.of(), all.provenance());
        SweepReader folder = new SweepReader(path);
        Files.createDirectory(folder.runsFolder());
        for (Plan.Run run : all.runs()) {
            Files.writeString(folder.fileOf(run), runner.simulate(run));
        }

        Map<String, Integer> covered = new TreeMap<>();
        for (int first = 0; first < SWEEPS * SEEDS; first += SEEDS) {
            Plan five = new Plan(
                    "", all.provenance(), Map.of(), all.protocols(), all.seeds().subList(first, first + SEEDS));
            Summary.Comparison sweep;
            try (Summary summary = new Summary(folder, five)) {
                summary.read(done -> {});
                sweep = summary.comparisons().findFirst().orElseThrow();
            }
            Map<String, Estimate> estimates = sweep.differences().isEmpty()
                    ? sweep.cells().get(0).estimates()
                    : sweep.differences().get(0).estimates();
            known.truths.forEach((key, truth) -> covered.merge(
                    key,
                    estimates.get(key).low() <= truth
                                    && truth <= estimates.get(key).high()
                            ? 1
                            : 0,
                    Integer::sum));
        }
        System.out.println(known + ": " + covered + " of " + SWEEPS);
        assertThat(covered)
                .allSatisfy((key, count) -> assertThat(count).as(key).isGreaterThanOrEqualTo(SWEEPS * 9 / 10));
    }
}
