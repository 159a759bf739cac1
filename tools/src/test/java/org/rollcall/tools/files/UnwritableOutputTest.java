package org.rollcall.tools.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.cli.Cli;

/** Outputs that cannot be written. A folder in a file's place stops even root, which permissions do not. */
class UnwritableOutputTest {
    private static final Path FULL = Path.of("/dev/full");

    @TempDir
    Path folder;

    @Test
    void aSweepIsRefusedBeforeItsFirstRun() throws IOException {
        assertThat(sweep("--seeds=1").status()).isZero();
        Files.delete(folder.resolve("summary.csv"));
        Files.createDirectory(folder.resolve("summary.csv"));
        String plan = Files.readString(folder.resolve("sweep.json"));
        assertRefused(sweep("--seeds=2"), "summary.csv: it is a folder");
        assertThat(folder.resolve("runs").toFile().list()).hasSize(1);
        assertThat(folder.resolve("sweep.json")).hasContent(plan);
    }

    @Test
    void aFullDiskLeavesAllTheTablesOfASweepAsTheyWere() throws IOException {
        assumeTrue(Files.exists(FULL), "there is no /dev/full");
        assertThat(sweep("--seeds=1").status()).isZero();
        String results = Files.readString(folder.resolve("results.csv"));
        Files.delete(folder.resolve("report.html"));
        Files.createSymbolicLink(folder.resolve("report.html"), FULL);
        Cli run = sweep("--seeds=2");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("report.html: cannot write it");
        assertThat(folder.resolve("results.csv")).hasContent(results);
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".part"));
    }

    @Test
    void aSweepKnowsANumberInAnotherSpelling() throws IOException {
        assertThat(sweep("--vary=channel.data-loss=5%").status()).isZero();
        assertThat(sweep("--vary=channel.data-loss=0.05,0.1").err()).contains("2 runs, of which 1 are done already");
        assertRefused(sweep("--vary=channel.data-loss=5%,.050"), "a value is given twice");
    }

    @Test
    void aPaperIsRefusedBeforeItsExperiments() throws IOException {
        Files.createDirectory(folder.resolve("report.html"));
        assertRefused(Cli.run("reproduce", "all", "--out", folder), "report.html: it is a folder");
        Files.delete(folder.resolve("report.html"));
        Files.createFile(folder.resolve("song"));
        Cli run = Cli.run("reproduce", "all", "--out", folder);
        assertRefused(run, "song: cannot make this folder: a file is in the way");
        assertThat(run.err()).doesNotContain("running");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fuzz --count=1 --failure", "conform --protocol=plain --junit"})
    void aMissingFolderShowsBeforeTheWork(String command) {
        assertRefused(
                Cli.run(List.of(command.split(" ", -1)), folder.resolve("none/file")),
                "cannot write it: no such file or folder; make its folder");
    }

    @Test
    void aReplacedFileKeepsItsPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("private"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        OutputFile.write(file, new byte[] {'n'});
        assertThat(file).hasContent("n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void standardOutputIsWrittenWhereTheShellHasOpenedIt() throws IOException, InterruptedException {
        Path frames = Files.writeString(folder.resolve("frames"), "{\"type\": \"ack\"}");
        Path out = Files.createFile(folder.resolve("out"));
        Path sameFile = Files.createLink(folder.resolve("link"), out);
        assertThat(Cli.start(out, "encode", frames, "--pcap", "-").waitFor()).isZero();
        assertThat(Cli.run("decode", sameFile).out()).contains("ack");
    }

    private Cli sweep(String flag) {
        return Cli.run("sweep", Cli.example("hidden"), "--set=duration=1ms", "--set=warm-up=0", flag, "--out", folder);
    }

    private static void assertRefused(Cli run, String message) {
        assertThat(List.of(run.status(), run.out())).as(run.err()).containsExactly(2, "");
        assertThat(run.err()).contains(message);
    }
}
