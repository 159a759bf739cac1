package org.rollcall.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.Main;
import org.rollcall.tools.cli.WithProcesses;

/** A sweep's memory must not grow with its runs. */
class LargeSweepTest extends WithProcesses {
    private static final Provenance ANY = Provenance.ofFirstRelease("", Map.of());

    private List<String> command(Object... flags) {
        return Cli.strings(
                "sweep",
                Cli.example("lecture-hall"),
                "--set=duration=1ms",
                "--protocol=plain",
                "--out",
                folder.resolve("out"),
                List.of(flags));
    }

    private static List<String> numbers(int count) {
        return IntStream.range(100, 100 + count).mapToObj(String::valueOf).toList();
    }

    @Test
    void aRunIsFoundByItsPlaceInThePlan() {
        Map<String, List<String>> varied = new LinkedHashMap<>();
        varied.put("a", numbers(100));
        varied.put("b", numbers(50));
        List<Plan.Run> runs = new Plan("", ANY, varied, List.of("p", "q"), Views.of(100, step -> 1L + step)).runs();
        assertThat(runs.size()).isEqualTo(1_000_000);
        assertThat(runs.get(0)).hasToString("a=100, b=100, p, seed 1");
        assertThat(runs.get(10_000 + 2 * 200 + 100 + 3)).hasToString("a=101, b=102, q, seed 4");
        assertThat(runs.get(999_999)).hasToString("a=199, b=149, q, seed 100");
    }

    @Test
    void sharesCoverAllOnce() {
        List<String> five = List.of("a", "b", "c", "d", "e");
        assertThat(Views.share(five, 1, 2)).containsExactly("a", "c", "e");
        assertThat(Views.share(five, 2, 2)).containsExactly("b", "d");
        assertThat(Views.share(five, 5, 9)).containsExactly("e");
        assertThat(Views.share(five, 9, 9)).isEmpty();
        assertThat(Views.placesIn(five, List.of("b", "e"))).containsExactly(1, 4);
    }

    @CiOnly
    @Test
    void aMillionSeedsArePlannedAndExtendedInASmallHeap() throws Exception {
        assertThat(Cli.run(command("--seeds=999999", "--shard=1/500000")).status())
                .isZero();
        assertThat(shell(
                        Cli.javaCommand(),
                        "-Xmx96m",
                        Main.class.getName(),
                        command("--seeds=1000000", "--shard=1/250000")))
                .contains("4 runs, of which 2 are done already");
    }

    @CiOnly
    @Test
    void manyPointsAreGatheredInASmallHeap() throws Exception {
        linkOneRunTo(numbers(3000));
        shell(Cli.javaCommand(), "-Xmx32m", Main.class.getName(), "sweep", "--merge", "--out", folder.resolve("out"));
        assertThat(log("out/results.csv")).hasLineCount(3001);
        assertThat(log("out/summary.csv")).contains("\n3099,plain,goodput_mbps,");
        assertThat(log("out/report.html")).contains("one value of traffic.0.size in 2");
        assertThat(folder.resolve("out").toFile().list()).noneMatch(name -> name.endsWith(".part"));
    }

    /** Simulating them all would take most of the test's time. */
    private void linkOneRunTo(List<String> sizes) throws IOException {
        assertThat(Cli.run(command("--vary=traffic.0.size=" + sizes.get(0))).status())
                .isZero();
        SweepFolder out = new SweepFolder(folder.resolve("out"));
        Plan one = out.earlierPlan().orElseThrow();
        Plan all = new Plan("", one.provenance(), Map.of("traffic.0.size", sizes), one.protocols(), one.seeds());
        out.keep(all);
        Path done = out.reader.fileOf(one.runs().get(0));
        for (Plan.Run run : out.missing(all.runs(), all.provenance())) {
            Files.createLink(out.reader.fileOf(run), done);
        }
    }
}
