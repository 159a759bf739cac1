package org.rollcall.tools.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.host.Catalog;
import org.rollcall.tools.cli.Cli;

class LabTest {
    @Test
    void changesThatComeToTheSameShareOneRun(@TempDir Path folder) throws IOException {
        Files.copy(Cli.example("lecture-hall"), folder.resolve("s.yaml"));
        List<Runnable> runs = new ArrayList<>();
        Lab lab = new Lab(folder, Catalog.registered(), runs::add, false);
        assertThat(lab.run("s.yaml", "stations.1.radius=20.0", "seed=1")).isSameAs(lab.run("s.yaml"));
        assertThat(List.of(
                        lab.run("s.yaml", "seed=2"),
                        lab.run("s.yaml", "mac.queue=7"),
                        lab.run("s.yaml", "protocol=bmw"),
                        lab.run("s.yaml")))
                .doesNotHaveDuplicates();
        assertThat(runs).hasSize(4);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void experimentsGoSideBySideAndKeepTheirOrder() {
        CompletableFuture<String> later = new CompletableFuture<>();
        Findings findings = new Findings();
        findings.addAll(List.of(found -> found.claim(later.join(), "", "", "", "", Verdict.HOLDS, ""), found -> {
            found.claim("second", "", "", "", "", Verdict.HOLDS, "");
            later.complete("first");
        }));
        assertThat(findings.claims()).extracting(Findings.Claim::where).containsExactly("first", "second");
    }
}
