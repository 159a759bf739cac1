package org.rollcall.tools.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

/** {@code fuzz} on the C station, with and without the faults of {@code examples/fuzz}, and on the board. */
class OutsideStationTest extends WithProcesses {
    @TempDir
    static Path built;

    /** Each forgery is given by its first byte, and its least length in bytes. */
    @CiOnly
    @ParameterizedTest
    @CsvSource({
        "crash, the station crashed with exit status 134 (SIGABRT), 80:38",
        "hang,  the station hangs,                                  40:26",
        "deaf,  a station is stuck,                                 c0:26",
        "spin,  the station spins,                                  c4:10",
        "order, failed: a peer left,                                b0:30 a0:10",
        "reply, the station sent a malformed frame,                 a4:10"
    })
    void aPlantedFaultIsFoundShrunkAndReplayed(String planted, String fault, String smallest) throws Exception {
        Path file = folder.resolve("failure.json");
        Cli search = fuzz(planted, "--failure", file);
        assertThat(search.status()).as(search.err()).isOne();
        assertThat(search.out()).contains(fault);
        assertThat(search.err()).doesNotContain("warning");
        assertThat(Cli.parse(Files.readString(file)).get("forgeries"))
                .map(forgery -> forgery.get("frame").asText())
                .map(hex -> hex.substring(0, 2) + ":" + hex.length() / 2)
                .containsExactly(smallest.split(" ", -1));
        Cli again = fuzz(planted, "--replay", file);
        assertThat(again.status()).isOne();
        assertThat(again.out()).isEqualTo(search.out());
        assertThat(fuzz("none", "--replay", file).out()).contains("no longer fails");
        assertThat(Cli.run("fuzz", "--replay", file).err()).contains("give that station with --listen");
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"--protocol=plain,bmmm", "--receive-only"})
    void nothingIsFoundInTheSoundStation(String flag) throws Exception {
        Cli run = fuzz("none", flag, "--count", Cli.LONG ? 100_000 : 2000, "--json");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(Cli.parse(run.out()).get("frames").asInt()).isGreaterThanOrEqualTo(2000);
    }

    @CiOnly
    @Test
    void withNoWayToRestartTheStationItsCrashIsSavedUnshrunk() throws Exception {
        String address = Cli.freeAddress();
        spawn("station", "env", "FAULT=crash", station(), address, "mine");
        Path file = folder.resolve("failure.json");
        Cli run = Cli.run("fuzz", "--listen", address, "--timeout=2s", "--failure", file);
        assertThat(run.out()).contains("the station hangs or has crashed");
        assertThat(run.err()).contains("not fully shrunk", "give --start");
        assertThat(fuzz("crash", "--replay", file).out()).contains("SIGABRT");
    }

    @CiOnly
    @Test
    void aStationThatFailsWithNoForgeryIsNotBlamedOnOne() throws Exception {
        Cli run = fuzz("none", "--protocol=lbp", "--failure", folder.resolve("failure.json"));
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("with lbp and no forged frame");
        assertThat(folder.resolve("failure.json")).doesNotExist();
    }

    @CiOnly
    @Test
    void aStationThatHangsDoesNotOutliveAFuzzerThatIsKilled() throws Exception {
        Path file = folder.resolve("failure.json");
        Process fuzzer = start("fuzz", "fuzz", arguments("hang"), "--failure", file);
        awaitText("fuzz", "shrinking it");
        List<ProcessHandle> stations = List.of();
        while (stations.isEmpty() && fuzzer.isAlive()) {
            stations = fuzzer.descendants().toList();
        }
        started.addAll(stations);
        fuzzer.destroyForcibly();
        assertThat(stations).isNotEmpty();
        for (ProcessHandle station : stations) {
            station.onExit().get(30, TimeUnit.SECONDS);
        }
        assertThat(Cli.parse(Files.readString(file)).get("fault").asText()).contains("hangs");
    }

    @CiOnly
    @Test
    void theBoardIsFuzzedUnderQemuAndOnASerialPort() throws Exception {
        String output = shell(Cli.ROOT.resolve("firmware-mac/ports/build.sh"), "--protocols", "bmmm", "board");
        String image = output.strip().substring(output.strip().lastIndexOf('\n') + 1);
        Path port = folder.resolve("tty");
        String start = "qemu-system-arm -M mps2-an385 -nic none -display none -monitor none -serial pty -kernel '"
                + image + "' | { read -r _ _ _ _ device _; ln -sf $device '" + port + "'; cat; }";
        for (List<?> board : List.of(List.of("--mcu", "--image", image), List.of("--serial", port, "--start", start))) {
            Cli run = Cli.run("fuzz", board, "--count=50", "--json");
            assertThat(run.status()).as(run.out() + run.err()).isZero();
            JsonNode result = Cli.parse(run.out());
            assertThat(result.get("frames").asInt()).isEqualTo(50);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--start=true                          | add --listen or --serial",
                "--receive-only                        | add --listen or --serial",
                "--mcu --start=true                    | restarts its image by itself",
                "--mcu --listen=127.0.0.1:0            | give one",
                "--parser=cat --listen=127.0.0.1:0     | give one",
                "--feed=hex                            | add --parser",
                "--parser=cat --feed=text              | pcap",
                "--listen=127.0.0.1:0 --start=         | give a command",
                "--listen=127.0.0.1:0 --start=/missing | exit status 127",
                "--serial=/missing --start=false       | exit status 1"
            })
    void whatCannotWorkIsRefused(String flags, String message) {
        Cli run = Cli.run("fuzz", List.of(flags.split(" ", -1)));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private Cli fuzz(String fault, Object... more) throws Exception {
        return Cli.run("fuzz", arguments(fault), List.of(more));
    }

    /** Only the hang waits out the timeout, so only it has a short one. */
    private List<String> arguments(String fault) throws Exception {
        return List.of(
                "--listen=127.0.0.1:0",
                "--timeout=" + (fault.equals("hang") ? "2s" : "60s"),
                "--start=FAULT=" + fault + " '" + station() + "' $ROLLCALL_MEDIUM mine");
    }

    private Path station() throws Exception {
        Path station = built.resolve("station");
        if (!Files.exists(station)) {
            shell(Cli.ROOT.resolve("examples/fuzz/build.sh"), station);
        }
        return station;
    }
}
