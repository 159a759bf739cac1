package org.rollcall.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.Main;
import org.rollcall.tools.cli.WithProcesses;

class SlurmSweepTest extends WithProcesses {
    private List<String> command(String out, Object... flags) {
        return Cli.strings(
                "sweep",
                Cli.example("lecture-hall"),
                "--set=duration=0.05",
                "--protocol=plain,bmmm",
                "--seeds=4",
                "--out",
                folder.resolve(out),
                List.of(flags));
    }

    /** Starts a command beside a real Slurm, with one node of three cores and a time limit of an hour. */
    private Process besideSlurm(Object... command) throws Exception {
        Stream.of("sbatch", "slurmctld", "slurmd", "munged", "ip", "unshare").forEach(Cli::assumeInstalled);
        assumeTrue(spawn("probe", "unshare", "--net", "true").waitFor() == 0, "network namespaces cannot be made here");
        return spawn(
                "log",
                "unshare",
                "--net",
                Cli.ROOT.resolve("tools/src/test/resources/with-slurm.sh"),
                folder.resolve("cluster"),
                List.of(command));
    }

    private void assertSameTablesAsHere(String out) {
        assertThat(Cli.run(command("here")).status()).isZero();
        SweepFolder.TABLES.forEach(name -> assertThat(log(out + "/" + name)).isEqualTo(log("here/" + name)));
    }

    private List<String> taskLogs(String out) throws IOException {
        List<String> logs = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve(out).resolve("slurm"))) {
            for (Path file : files.filter(log -> log.toString().matches(".*/\\d+_\\d\\.log"))
                    .toList()) {
                logs.add(Files.readString(file).strip());
            }
        }
        return logs;
    }

    @CiOnly
    @Test
    void whatIsLeftIsSpreadOverTasksThatUseAllTheirCoresAndKeepLogs() throws Exception {
        String out = "it's $on x5%s";
        Cli.run(command(out, "--shard=1/2"));
        Process process = besideSlurm(
                Cli.javaCommand(), Main.class.getName(), command(out, "--slurm", "--tasks=2", "--sbatch=--exclusive"));
        assertThat(process.waitFor()).as(() -> log("log")).isZero();
        assertThat(taskLogs(out)).hasSize(2).allMatch(log -> log.contains("2 runs, 3 at once"));
        assertSameTablesAsHere(out);
    }

    @Test
    void aJobThatCannotStartIsShownWithSlurmsReason() throws Exception {
        String cancelOnceTold = "(until grep -q scancel \"$0\"; do sleep 0.1; done; scancel 1) & exec \"$@\"";
        Process process = besideSlurm(
                "sh",
                "-c",
                cancelOnceTold,
                folder.resolve("log"),
                Cli.javaCommand(),
                Main.class.getName(),
                command("out", "--slurm", "--sbatch=--time=120"));
        assertThat(process.waitFor()).isOne();
        assertThat(log("log")).contains("Slurm job 1 is waiting: Partition", "8 of 8 runs are missing");
    }

    /** This sbatch returns at once and its task runs later, which is how files behind NFS's cache look. */
    @CiOnly
    @Test
    void filesThatShowLateAreWaitedFor() throws Exception {
        Path sbatch =
                Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("sbatch"), """
            #!/bin/sh
            for script; do :; done
            (sleep 1; SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=1 sh "$script") > /dev/null 2>&1 &
            echo 7
            """);
        Path squeue = Files.writeString(sbatch.resolveSibling("squeue"), "#!/bin/sh\necho COMPLETED None\n");
        for (Path program : List.of(sbatch, squeue)) {
            Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        }
        String out = "back\\slash";
        assertThat(shell(
                        "env",
                        "PATH=" + sbatch.getParent() + ":" + System.getenv("PATH"),
                        Cli.javaCommand(),
                        Main.class.getName(),
                        command(out, "--slurm", "--tasks=1")))
                .contains("waiting for the files of 8 runs");
        assertThat(taskLogs(out)).hasSize(1);
        assertSameTablesAsHere(out);
    }
}
