package org.rollcall.tools.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.Catalog;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.files.FolderLock;

class ReproduceFolderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"verdicts.csv", "figures.csv", "report.html"})
    void someoneElsesFileIsNotReplaced(String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "mine");
        Cli run = Cli.run("reproduce", "song", "--quick", "--out", folder);
        assertThat(run.err()).contains("would be replaced");
        assertThat(run.status()).isEqualTo(2);
        assertThat(folder.toFile().list()).containsExactly(name);
        assertThat(file).hasContent("mine");
    }

    @Test
    void aFolderInUseIsRefused() {
        try (FolderLock lock = new FolderLock(folder, false)) {
            assertThat(lock.findInTurn(() -> Cli.run("reproduce", "song", "--quick", "--out", folder))
                            .err())
                    .contains("another command is using this folder");
        }
    }

    @Test
    void anEditDuringTheExperimentsReachesNoneOfThem() throws IOException {
        Files.writeString(folder.resolve("s.yaml"), "{duration: 1 s, stations: [{name: a, at: [0, 0]}]}");
        Lab lab = new Lab(folder, Catalog.registered(), Runnable::run, true);
        lab.read("s.yaml");
        Files.writeString(folder.resolve("s.yaml"), "{duration: 2 s, stations: [{name: a, at: [0, 0]}]}");
        assertThat(lab.run("s.yaml").join().simulatedNanos()).isEqualTo(1_000_000_000);
    }
}
