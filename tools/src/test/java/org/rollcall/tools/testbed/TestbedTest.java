package org.rollcall.tools.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.Catalog;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;

/** Real processes, on loopback. */
class TestbedTest extends WithProcesses {
    private static final List<String> ENDLESS = Cli.strings(Cli.example("hidden"), "--set=duration=1e6");

    @CiOnly
    @ParameterizedTest
    @CsvSource({"restarts, 0", "one-way, 1", "capture, 2", "learning, 3"})
    void theTestbedGivesTheSimulatorsBytesAndLeavesNoProcess(String example, int turn) {
        List<String> protocols = Cli.protocolsInTurn(turn);
        Map<String, Cli> runs = new HashMap<>();
        for (String command : List.of("run", "testbed")) {
            runs.put(
                    command,
                    Cli.run(
                            command,
                            Cli.example(example),
                            "--json",
                            "--protocol=" + String.join(",", protocols),
                            "--set=duration=0.6",
                            "--set=warm-up=0",
                            "--pcap",
                            folder.resolve(command + ".pcapng"),
                            "--messages",
                            folder.resolve(command + ".jsonl")));
        }
        assertThat(runs.get("testbed").firstRun().get("transmissions").asInt()).isPositive();
        assertThat(runs.get("testbed").out()).isEqualTo(runs.get("run").out());
        assertThat(folder.resolve("testbed.jsonl")).hasSameBinaryContentAs(folder.resolve("run.jsonl"));
        for (String protocol : protocols) {
            String ending = "-" + protocol + ".pcapng";
            assertThat(folder.resolve("testbed" + ending)).hasSameBinaryContentAs(folder.resolve("run" + ending));
        }
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    /** For each exchange the sender wakes for the channel, the ACK and its next message; the receiver for the data. */
    @CiOnly
    @Test
    void anExchangeCostsFourRoundTripsAndABystanderAtMostOne() {
        List<String> names = List.of("sta1", "sta2", "sta3", "sta4");
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (StationProcesses stations = new StationProcesses(List.of());
                UdpFleet fleet =
                        new UdpFleet(new Endpoint(anyPort, null, Duration.ofSeconds(60)), names, warning -> {})) {
            names.forEach(name -> stations.start(name, fleet.localAddress(), List.of()));
            fleet.awaitStations(missing -> {});
            assertThat(ProcessHandle.current().children()).hasSize(4);

            Map<String, Double> alone = roundTripsForEachExchange(fleet, "sta1");
            assertThat(alone.get("sta1") + alone.get("sta2")).isCloseTo(4, within(0.05));
            assertThat(alone.get("sta3")).as("an idle bystander").isLessThan(0.3);

            // Now each of two senders stands by, contending, while the other sends. Collisions add a little.
            Map<String, Double> shared = roundTripsForEachExchange(fleet, "[sta1, sta3]");
            assertThat(shared.get("sta1") + shared.get("sta2") + shared.get("sta3"))
                    .isBetween(4.5, 5.3);
        }
    }

    private static Map<String, Double> roundTripsForEachExchange(UdpFleet fleet, String senders) {
        List<Assignment> changes = Stream.of(
                        "duration=0.4", "stations.0.count=4", "traffic.0.to=sta2", "traffic.0.from=" + senders)
                .map(Assignment::parse)
                .toList();
        Study study = new ScenarioReader(Catalog.registered(), warning -> {}).read(Cli.example("cell"), changes);
        long exchanges = Simulation.run(study.scenario(), study.protocols().get(0), fleet, Observers.NONE)
                .total()
                .messages()
                .finished();
        assertThat(exchanges).isGreaterThan(900);
        return fleet.roundTrips().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, trips -> (double) trips.getValue() / exchanges));
    }

    @Test
    void inRealTimeTheStationsAreInTheMediumsProcessAndTheAirIsTheSame() {
        List<String> scenario = Cli.strings(Cli.example("hidden"), "--set=duration=0.1", "--json");
        Cli testbed = Cli.run("testbed", scenario, "--realtime");

        assertThat(testbed.err()).contains(" frames; ").doesNotContain("round trips");
        assertThat(testbed.firstRun().get("air_digest"))
                .isEqualTo(
                        Cli.run("run", scenario, "--set=live=true").firstRun().get("air_digest"));
    }

    @CiOnly
    @Test
    void aMediumMayRunSomeStationsItself() throws Exception {
        List<String> scenario = Cli.strings(Cli.example("hidden"), "--set=duration=0.2");
        assertThat(Cli.run("medium", scenario, "--listen=127.0.0.1:0", "--local=north")
                        .err())
                .contains("--local", "there is no station 'north'");
        assertThat(Cli.run("medium", scenario, "--listen=127.0.0.1:0", "--local=*")
                        .err())
                .contains("leaves no station");

        String address = startMedium(scenario, "--local=*st");
        assertThat(Cli.run("station", "--medium", address, "--name=west").err())
                .contains("runs station 'west' in its own process");
        assertThat(Cli.run("station", "--medium", address, "--name=middle").status())
                .isZero();
        started.get(0).onExit().get();
        assertThat(log("medium")).endsWith(Cli.run("run", scenario).out());
    }

    @Test
    void stationsMayStartBeforeTheMediumAndShareAProcess() throws Exception {
        String address = Cli.freeAddress();
        Process early = start("early", "station", "--medium", address, "--name", "west");
        awaitText("early", "calling the medium");
        Process medium = start("medium", "medium", Cli.example("hidden"), "--listen", address, "--set=duration=0.2");
        awaitText("medium", "waiting for middle, east\n");
        assertThat(Cli.run("station", "--medium", address, "--name", "middle,north")
                        .err())
                .contains("the scenario has no station 'north'");
        assertThat(Cli.run("station", "--medium", address, "--name", "west").err())
                .contains("'west' is connected already");
        assertThat(Cli.run("station", "--medium", address, "--name", "middle,east")
                        .status())
                .isZero();
        assertThat(List.of(medium.waitFor(), early.waitFor())).containsExactly(0, 0);
        assertThat(log("medium"))
                .endsWith(Cli.run("run", Cli.example("hidden"), "--set=duration=0.2")
                        .out());
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whenOneEndDiesTheOtherSaysSoAndExits(boolean mediumDies) throws Exception {
        Process medium = start(
                "medium", "medium", ENDLESS, "--listen=127.0.0.1:0", "--timeout=2s", "--pcap", folder.resolve("air"));
        String address = awaitText("medium", "waiting for").replaceAll("(?s).*listening on (\\S+).*", "$1");
        Process stations = start("stations", "station", "--medium", address, "--name=west,middle,east", "--timeout=2s");
        awaitFrames();
        (mediumDies ? medium : stations).destroyForcibly();
        assertThat((mediumDies ? stations : medium).waitFor()).isOne();
        assertThat(log(mediumDies ? "stations" : "medium"))
                .contains(mediumDies ? "the medium is lost" : " is lost: nothing was heard");
        assertThat(Cli.run("check", folder.resolve("air"), "--complete").status())
                .as("the capture is whole")
                .isZero();
    }

    @CiOnly
    @Test
    void aStationThatDiesEndsTheTestbedByNameAndLeavesNothing() throws Exception {
        Process testbed = startEndlessTestbed();
        testbed.children().findFirst().orElseThrow().destroyForcibly();
        assertThat(testbed.waitFor()).isOne();
        assertThat(log("testbed"))
                .contains("3 stations, seed 1")
                .matches("(?s).*\nrollcall: station (west|middle|east) is lost[^\n]*\n");
        assertNothingIsLeft();
    }

    /** The JVM treats Ctrl-C's SIGINT as it does SIGTERM, but a process in the background ignores the first. */
    @CiOnly
    @Test
    void anInterruptedTestbedLeavesNothing() throws Exception {
        Process testbed = startEndlessTestbed();
        testbed.toHandle().destroy();
        assertThat(testbed.waitFor()).isNotZero();
        assertNothingIsLeft();
    }

    @CiOnly
    @Test
    void stationsDoNotOutliveATestbedThatIsKilledOutright() throws Exception {
        startEndlessTestbed().toHandle().destroyForcibly();
        for (ProcessHandle process : started) {
            process.onExit().get(30, TimeUnit.SECONDS);
        }
        assertThat(started).hasSize(4).noneMatch(ProcessHandle::isAlive);
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({"0.0.0.0:8021, needs a key", "8021, write HOST:PORT", "127.0.0.1:70000, write HOST:PORT"})
    void withoutAKeyTheMediumListensOnLoopbackOnly(String address, String mend) {
        Cli run = Cli.run("medium", Cli.example("hidden"), "--listen", address);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(mend);
    }

    @CiOnly
    @Test
    void aTestbedWithNoKeyMakesOneThatOnlyItsUserCanRead() throws Exception {
        Process testbed = start("testbed", "testbed", ENDLESS, "--on-lost=continue", "--realtime");
        String[] call = awaitText("testbed", "with --key-file")
                .replaceAll("(?s).*call again at (\\S+) with --key-file (\\S+).*", "$1 $2")
                .split(" ", -1);
        assertThat(Files.getPosixFilePermissions(Path.of(call[1])))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Cli.run("station", "--medium", call[0], "--name=west").err()).contains("it needs a key");
        testbed.children().findFirst().orElseThrow().destroyForcibly();
        String lost = awaitText("testbed", " is lost").replaceAll("(?s).*station (\\S+) is lost.*", "$1");
        start("again", "station", "--medium", call[0], "--name", lost, "--key-file", call[1]);
        awaitText("testbed", lost + " is back");
        testbed.destroy();
        testbed.waitFor();
        assertThat(Path.of(call[1])).doesNotExist();
    }

    private void assertNothingIsLeft() {
        assertThat(started).hasSize(4).noneMatch(ProcessHandle::isAlive);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("testbed", "air");
        assertThat(Cli.run("decode", folder.resolve("air")).status()).isZero();
    }

    private Process startEndlessTestbed() throws Exception {
        Process testbed = start("testbed", "testbed", ENDLESS, "--timeout=none", "--pcap", folder.resolve("air"));
        awaitFrames();
        testbed.children().forEach(started::add);
        return testbed;
    }

    /** Until the capture that is being written has frames in it. */
    private void awaitFrames() throws InterruptedException {
        while (folder.resolve("air").toFile().length() < 1000) {
            Thread.sleep(20);
        }
    }
}
