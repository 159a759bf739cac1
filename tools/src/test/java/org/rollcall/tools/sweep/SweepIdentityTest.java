package org.rollcall.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.files.InputCopies;
import org.rollcall.tools.plugin.PluginJar;
import org.rollcall.tools.plugin.PluginTest;

/** A folder never mixes runs that different things made. The first release wrote the two shards among the resources. */
class SweepIdentityTest extends WithProcesses {
    private static final String OLD_VALUES = "--vary=channel.data-loss=20%";

    /** Fails as soon as a station starts. */
    public static final class Broken implements ProtocolDescriptor {
        @Override
        public String id() {
            return "broken";
        }

        @Override
        public String summary() {
            return "Throws";
        }

        @Override
        public String source() {
            return "A test";
        }

        @Override
        public Claim claim() {
            return Claim.SENT;
        }

        @Override
        public Protocol create(int[] values) {
            throw new IllegalStateException("out of order");
        }
    }

    @BeforeEach
    void copyWhatTheFirstReleaseWrote() throws IOException {
        Path stored = Cli.ROOT.resolve("tools/src/test/resources/first-release-sweep");
        try (Stream<Path> files = Files.walk(stored)) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> InputCopies.copy(file, folder.resolve(stored.relativize(file))));
        }
    }

    private List<String> command(String out, Object... flags) {
        return Cli.strings("sweep", folder.resolve("hall.yaml"), "--out", folder.resolve(out), List.of(flags));
    }

    private Cli sweep(String out, Object... flags) {
        return Cli.run(command(out, flags));
    }

    private Cli merge(String out, String... shards) {
        return Cli.run(
                "sweep",
                "--merge",
                "--out",
                folder.resolve(out),
                Stream.of(shards).map(folder::resolve).toList());
    }

    private void moveTheSeat(String file, int metres) throws IOException {
        Files.writeString(folder.resolve(file), "name,x,y\nseat1," + metres + ",0\n");
    }

    /** As {@code rm DIR/*.*} does. */
    private void removePlanAndTables(String out) throws IOException {
        Files.delete(folder.resolve(out).resolve("sweep.json"));
        for (String table : SweepFolder.TABLES) {
            Files.delete(folder.resolve(out).resolve(table));
        }
    }

    private static void assertDone(Cli run) {
        assertThat(run.status()).as(run.err()).isZero();
    }

    private static void assertRefused(Cli run, String cause) {
        assertThat(run.err()).contains(cause);
        assertThat(List.of(run.status(), run.out())).containsExactly(2, "");
    }

    @Test
    void aFileThatAVariedValueNamesMayNotChange() throws IOException {
        moveTheSeat("near.csv", 1);
        moveTheSeat("far.csv", 2);
        assertDone(sweep("out", "--vary=stations.1.file=near.csv,far.csv"));
        moveTheSeat("far.csv", 900);
        assertRefused(sweep("out", "--vary=stations.1.file=near.csv,far.csv"), "another content of far.csv");
        assertRefused(sweep("out", "--vary=stations.1.file=near.csv", "--seeds=2"), "another content of far.csv");
    }

    @Test
    void aPluginMayBePackedAgainButNotChanged() throws IOException {
        Path jar = PluginJar.write(folder.resolve("p.jar"), PluginTest.OneByOne.class, "first");
        assertDone(sweep("out", "--protocol=plain"));
        assertDone(sweep("out", "--protocol=one-by-one", "--plugin", jar));
        Path renamed = PluginJar.write(folder.resolve("q.jar"), PluginTest.OneByOne.class, "first");
        assertThat(sweep("out", "--protocol=one-by-one", "--plugin", renamed).err())
                .contains("2 are done already");
        PluginJar.write(jar, PluginTest.OneByOne.class, "second");
        assertRefused(sweep("out", "--protocol=one-by-one", "--plugin", jar), "another build of the plug-in");
    }

    @Test
    void aFolderOfAnotherBuildIsShownButNotExtendedOrMerged() throws IOException {
        assertDone(sweep("theirs"));
        assertDone(sweep("ours"));
        try (Stream<Path> files = Files.walk(folder.resolve("theirs"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".json")).toList()) {
                Files.writeString(file, Files.readString(file).replace(Build.DIGEST, "0".repeat(64)));
            }
        }
        assertRefused(sweep("theirs", "--seeds=2"), "another build of Rollcall");
        assertRefused(merge("ours", "theirs"), "another build of Rollcall");
        assertDone(merge("theirs"));
    }

    @Test
    void runsThatHaveLostTheirPlanCountOnlyForTheirOwnScenario() throws IOException {
        assertDone(sweep("out"));
        removePlanAndTables("out");
        assertThat(sweep("out").err()).contains("2 are done already");
        removePlanAndTables("out");
        assertDone(sweep("out", "--set=traffic.0.size=100"));
        assertDone(sweep("fresh", "--set=traffic.0.size=100"));
        assertThat(log("out/results.csv")).isEqualTo(log("fresh/results.csv"));
    }

    @CiOnly
    @Test
    void anEditDuringASweepReachesNoRunAndASecondSweepIsKeptOut() throws Exception {
        List<String> flags = List.of("--seeds=60", "--jobs=1", "--protocol=bmmm");
        assertDone(sweep("quiet", flags));
        Process process = start("log", command("out", flags));
        while (!Files.exists(folder.resolve("out/runs"))
                || folder.resolve("out/runs").toFile().list((parent, name) -> name.endsWith(".json")).length == 0) {
            Thread.sleep(2);
        }
        shell("sh", "-c", "kill -STOP " + process.pid());
        try {
            assertThat(folder.resolve("out/results.csv")).doesNotExist();
            assertRefused(sweep("out", flags), "another command is using this folder");
            assertRefused(sweep("out", flags, "--shard=1/2"), "another command is using this folder");
            moveTheSeat("seats.csv", 900);
        } finally {
            shell("sh", "-c", "kill -CONT " + process.pid());
        }
        assertThat(process.waitFor()).isZero();
        assertThat(log("out/results.csv")).isEqualTo(log("quiet/results.csv"));
    }

    @CiOnly
    @Test
    void shardsShareAFolderAtTheSameTime() throws Exception {
        Process first = start("first", command("out", "--seeds=4", "--shard=1/2"));
        Process second = start("second", command("out", "--seeds=4", "--shard=2/2"));
        assertThat(List.of(first.waitFor(), second.waitFor())).containsOnly(0);
        assertDone(merge("out"));
    }

    @Test
    void foldersThatSpellANumberDifferentlyMerge() {
        assertDone(sweep("a", "--vary=channel.data-loss=5%", "--shard=1/2"));
        assertDone(sweep("b", "--vary=channel.data-loss=0.05", "--shard=2/2"));
        assertDone(merge("a", "b"));
    }

    @Test
    void aRunThatThrowsIsNamedAndTheOthersFinish() throws IOException {
        Path jar = PluginJar.write(folder.resolve("p.jar"), Broken.class, "");
        Cli run = sweep("out", "--protocol=plain,broken,bmmm", "--plugin", jar, "--jobs=1", "--json");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("failed: broken, seed 1: ", "out of order", "1 run failed");
        assertThat(Cli.parse(run.out()).at("/failed/0/protocol").asText()).isEqualTo("broken");
        assertThat(log("out/results.csv").lines().skip(1).map(row -> row.split(",", 2)[0]))
                .containsExactly("plain", "bmmm");
        assertThat(log("out/report.html")).contains("Failed: broken, seed 1");
        assertThat(merge("elsewhere", "out").err()).contains("failed: broken, seed 1");
    }

    @Test
    void theFolderRecordsTheVersionAndKeepsTheInputs() {
        JsonNode madeFrom = Cli.parse(sweep("out", "--json").out()).get("made_from");
        String digest = madeFrom.at("/files/seats.csv").asText();
        assertThat(digest).isEqualTo(Digests.ofFile(folder.resolve("seats.csv")));
        assertThat(madeFrom.get("build").asText()).isEqualTo(Build.DIGEST);
        assertThat(Cli.parse(log("out/sweep.json")).get("made_from")).isEqualTo(madeFrom);
        assertThat(log("out/inputs/" + digest.substring(0, 16) + "/seats.csv")).isEqualTo(log("seats.csv"));
        assertThat(log("out/results.csv")).contains("rollcall_version", Build.DIGEST.substring(0, 16));
        assertThat(log("out/report.html")).contains(digest);
    }

    @Test
    void aTableDoesNotReplaceAnInput() throws IOException {
        assertDone(sweep("out"));
        Files.delete(folder.resolve("out/summary.csv"));
        Files.createSymbolicLink(folder.resolve("out/summary.csv"), folder.resolve("seats.csv"));
        assertRefused(sweep("out"), "a file that the scenario names");
    }

    @Test
    void shardsOfTheFirstReleaseMergeAndOpenWithEveryFigure() {
        assertDone(merge("old", "shard1", "shard2"));
        List<String> before = log("results.csv").lines().toList();
        List<String> now = log("old/results.csv").lines().toList();
        assertThat(now).hasSameSizeAs(before);
        for (int row = 0; row < now.size(); row++) {
            assertThat(now.get(row)).startsWith(before.get(row).replaceFirst("^20%", "0.2") + ",");
        }
        Cli again = sweep("old", OLD_VALUES, "--seeds=2");
        assertThat(again.err()).contains("4 are done already");
        assertThat(again.out()).contains("delivery_ratio", "The first release");
        assertThat(log("old/results.csv").lines()).isEqualTo(now);
    }

    @Test
    void runsOfTheFirstReleaseAreSetAsideWhenMoreAreNeeded() {
        assertDone(merge("old", "shard1", "shard2"));
        String results = log("old/results.csv");
        assertThat(sweep("old", OLD_VALUES, "--seeds=3").err()).contains("all are done again");
        assertDone(sweep("fresh", OLD_VALUES, "--seeds=3"));
        assertThat(log("old/results.csv")).isEqualTo(log("fresh/results.csv"));
        assertDone(merge("old/first-release"));
        assertThat(log("old/first-release/results.csv")).isEqualTo(results);
        assertRefused(merge("fresh", "shard1"), "must not mix");
    }

    @Test
    void aFolderOfTheFirstReleaseStillKnowsItsScenario() throws IOException {
        moveTheSeat("seats.csv", 900);
        assertRefused(sweep("shard1", OLD_VALUES, "--seeds=2"), "another scenario");
    }
}
