package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;

/** The commands of the porting guide. */
@CiOnly
class PortsTest extends WithProcesses {
    private static final Path PORTS = Cli.ROOT.resolve("firmware-mac/ports");

    private String build(Object... arguments) throws Exception {

        String output = shell(PORTS.resolve("build.sh"), List.of(arguments)).strip();
        return output.substring(output.indexOf('/', output.lastIndexOf('\n') + 1));
    }

    @Test
    void aNewProgramLinksTheLibraryAndSendsAMessage() throws Exception {
        String library = build("--protocols", "bmmm", "library");
        shell(
                "cc",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-I",
                PORTS.resolve("include"),
                PORTS.resolve("host/hello.c"),
                library,
                "-o",
                folder.resolve("hello"));
        assertThat(shell(folder.resolve("hello"))).contains("body \"hello\"", "message 1 to 020000000002: sent");
        assertThat(shell("nm", "-g", "--defined-only", library).lines().filter(line -> line.contains(" ")))
                .isNotEmpty()
                .allMatch(line -> line.contains(" rc_"));
    }

    @Test
    void theHostPortConformsAsAnOutsideStation() throws Exception {
        String address = Cli.freeAddress();
        Process station = spawn("station", build("host"), address, "mine");
        Cli conform = Cli.run("conform", "--listen", address, "--protocol", "bmmm,tbp", "--networks", 5);
        assertThat(conform.status()).as(conform.out() + conform.err()).isZero();
        assertThat(conform.out()).contains("turnaround: 14 us");
        assertThat(station.waitFor()).isZero();
    }

    @Test
    void theImageJoinsATestbedAndLeavesNoProcess() throws Exception {
        build("board");
        List<ProcessHandle> before = emulators();
        assertThat(Cli.run("testbed", Cli.example("board"), "--mcu", "ap,seat2", "--json")
                        .firstRun())
                .isEqualTo(Cli.simulate("board"));
        for (ProcessHandle emulator :
                emulators().stream().filter(each -> !before.contains(each)).toList()) {
            emulator.onExit().get(10, TimeUnit.SECONDS);
        }
    }

    @Test
    void aBoardOnASerialPortIsAStationWhateverWasLeftOnTheLine() throws Exception {
        String image = build("--protocols", "bmmm", "board");
        spawn(
                "qemu",
                List.of("qemu-system-arm -M mps2-an385 -nic none -display none -monitor none -serial pty -kernel"
                        .split(" ", -1)),
                image);
        String device = awaitText("qemu", "(label").replaceAll("(?s).*(/dev/pts/\\d+).*", "$1");
        // The second session finds the board as the first left it.
        for (int session = 0; session < 2; session++) {
            shell("stty", "-F", device, "sane", "crtscts", "cstopb", "ixon", "ixoff");
            Files.writeString(Path.of(device), "AT+GMR\r\n");
            String medium = startMedium(Cli.example("board"), "--json");
            ProcessHandle running = started.get(started.size() - 1);
            Process station = start("ap", "station", "--medium", medium, "--name", "ap", "--serial", device);
            awaitText("ap", "calling the medium");
            assertThat(shell("stty", "-F", device, "-a")).contains("115200", "-crtscts", "-cstopb", "-ixon", "-icanon");
            assertThat(Cli.run("conform", "--serial", device).err()).contains("another program has it open");
            start("seats", "station", "--medium", medium, "--name", "seat1,seat2");
            running.onExit().get();
            assertThat(resultsOf("medium")).isEqualTo(Cli.simulate("board"));
            assertThat(station.waitFor()).as(log("ap")).isZero();
            assertThat(log("ap")).contains("arena bytes");
        }
    }

    @Test
    void theEmulatorEndsWithAKilledStationThoughNoOtherProgramIsInstalled() throws Exception {
        String image = build("--protocols", "bmmm", "board");
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(
                bin.resolve("qemu-system-arm"),
                Path.of(shell("sh", "-c", "command -v qemu-system-arm").strip()));
        Process station = spawn(
                "station",
                List.of("env", "PATH=" + bin, Cli.javaCommand(), Main.class.getName(), "station"),
                List.of("--medium", Cli.freeAddress(), "--name", "ap", "--image", image));
        awaitText("station", "calling the medium");
        List<ProcessHandle> children = station.children().toList();
        started.addAll(children);
        assertThat(emulators()).containsAnyElementsOf(children);
        station.destroyForcibly();
        for (ProcessHandle child : children) {
            child.onExit().get(20, TimeUnit.SECONDS);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "[::1]"})
    void theHostPortFindsItsMediumAtEitherAddressOfLocalhost(String loopback) throws Exception {
        String station = build("host");
        Path hosts = Files.writeString(folder.resolve("hosts"), "::1 localhost\n127.0.0.1 localhost\n");
        String script = """
                mount --bind "$1" /etc/hosts && ip link set lo up || exit
                "$2" localhost:8021 mine &
                shift 2
                "$@" && wait $!
                """;
        assertThat(shell(
                        List.of(
                                "unshare",
                                "-rmnpf",
                                "--mount-proc",
                                "--kill-child",
                                "sh",
                                "-c",
                                script,
                                "sh",
                                hosts,
                                station),
                        List.of(Cli.javaCommand(), Main.class.getName()),
                        List.of("conform", "--listen", loopback + ":8021", "--networks", 0)))
                .contains("turnaround");
    }

    @Test
    void whatIsMissingIsNamed() throws Exception {
        assertThat(Cli.run("testbed", Cli.example("board"), "--mcu", "nobody").err())
                .contains("--mcu nobody", "no such station");
        assertThat(Cli.run("conform", "--serial", folder.resolve("tty")).err()).contains("no such device");
        assertThat(Cli.run("conform", "--serial", "/dev/null").err()).contains("no serial port");
        spawn(
                "bare",
                "env",
                "PATH=" + folder,
                Cli.javaCommand(),
                Main.class.getName(),
                "testbed",
                Cli.example("board"),
                "--mcu",
                "ap");
        assertThat(awaitText("bare", "install")).contains("gcc-arm-none-eabi", "qemu-system-arm");
    }

    private static List<ProcessHandle> emulators() {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().command().orElse("").endsWith("qemu-system-arm"))
                .toList();
    }
}
