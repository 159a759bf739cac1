package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.Main;
import org.rollcall.tools.cli.WithProcesses;

/** These make network namespaces of their own, and send nothing outside them. They skip where that is not allowed. */
@Tag("real-time")
@CiOnly
class NamespacesTest extends WithProcesses {
    private final String prefix = "rc" + ProcessHandle.current().pid() + "-";
    private final List<String> made = new ArrayList<>();

    @BeforeEach
    void needNamespaces() throws Exception {
        Stream.of("ip", "nft", "ping", "iperf3").forEach(Cli::assumeInstalled);
        assumeTrue(
                spawn("probe", "ip", "netns", "add", prefix + "hub").waitFor() == 0,
                "network namespaces cannot be made here");
        made.add(prefix + "hub");
    }

    @AfterEach
    void removeThem() throws Exception {
        for (String name : made) {
            shell("ip", "netns", "delete", name);
        }
    }

    /** Each host drops one arriving datagram in twenty. Some stations call over IPv4, and some over IPv6. */
    @Test
    void sixHostsOnALossyLanGiveTheSimulatorsAir() throws Exception {
        shell(in("hub"), "ip", "link", "add", "lan", "up", "type", "bridge");
        for (int host = 0; host < 6; host++) {
            String name = Integer.toString(host);
            shell("ip", "netns", "add", prefix + name);
            made.add(prefix + name);
            shell(
                    in("hub"),
                    "ip",
                    "link",
                    "add",
                    "to" + host,
                    "up",
                    "master",
                    "lan",
                    "type",
                    "veth",
                    "peer",
                    "name",
                    "eth0",
                    "netns",
                    prefix + name);
            shell(
                    in(name),
                    "sh",
                    "-ec",
                    "ip link set eth0 mtu 1280 up; ip address add 10.88.0.N/24 dev eth0; ip address add fd88::N/64 dev eth0 nodad"
                            .replace("N", "" + (host + 1)));
            shell(
                    in(name),
                    "nft",
                    "add table inet lossy { chain in { type filter hook input priority 0; meta l4proto udp numgen random mod 100 < 5 counter drop; }; }");
        }
        Path key = Files.writeString(folder.resolve("key"), "the six hosts' shared secret");
        List<String> scenario = Cli.strings(
                Cli.example("lecture-hall"),
                "--protocol=bmmm",
                "--set=stations.1.count=4",
                "--set=duration=0.2",
                "--json");
        List<String> names = List.of("ap", "seat1", "seat2", "seat3", "seat4");
        for (int host = 1; host <= 5; host++) {
            spawn(
                    "station" + host,
                    in("" + host),
                    Cli.javaCommand(),
                    Main.class.getName(),
                    "station",
                    "--name",
                    names.get(host - 1),
                    "--key-file",
                    key,
                    "--medium",
                    host % 2 == 0 ? "10.88.0.1:8021" : "[fd88::1]:8021");
        }
        shell(
                in("0"),
                Cli.javaCommand(),
                Main.class.getName(),
                "medium",
                scenario,
                "--listen=[::]:8021",
                "--key-file",
                key);

        assertThat(resultsOf("shell")).isEqualTo(Cli.run("run", scenario).firstRun());
        assertThat(shell(in("0"), "nft", "list", "ruleset")).containsPattern("counter packets \\d\\d+");
    }

    @Test
    void aStationWithNoRouteSaysSo() throws Exception {
        Path key = Files.writeString(folder.resolve("key"), "a secret of some length");
        Process station = spawn(
                "station",
                in("hub"),
                Cli.javaCommand(),
                Main.class.getName(),
                "station",
                "--name=west",
                "--medium=10.88.0.1:8021",
                "--timeout=1s",
                "--key-file",
                key);
        assertThat(station.waitFor()).isOne();
        assertThat(log("station")).contains("cannot call the medium at 10.88.0.1:8021: ", "routes");
    }

    @Test
    void withoutIpv6EveryAddressIsEveryIpv4Address() throws Exception {
        Path key = Files.writeString(folder.resolve("key"), "a secret of some length");
        shell(in("hub"), "sh", "-ec", "echo 1 > /proc/sys/net/ipv6/conf/lo/disable_ipv6; ip link set lo up");
        spawn(
                "medium",
                in("hub"),
                Cli.javaCommand(),
                Main.class.getName(),
                "medium",
                Cli.example("hidden"),
                "--listen=[::]:8021",
                "--key-file",
                key);
        assertThat(awaitText("medium", "waiting for")).contains("listening on 0.0.0.0:8021");
    }

    @Test
    void pingAndIperfWorkOverTapAndTheNamespacesAreRemoved() throws Exception {
        Process testbed = startRoom("--set=stations.1.count=1");
        assertThat(shell(in("ap"), "ping", "-c3", "-i.2", "-w20", "10.77.0.2")).contains("3 received");
        assertThat(shell(in("ap"), "ping", "-6", "-c3", "-i.2", "-w20", "-s3000", "fd77::2"))
                .contains("3 received");
        spawn("server", in("seat1"), "iperf3", "--server", "--one-off", "--forceflush");
        awaitText("server", "listening");
        assertThat(shell(in("ap"), "iperf3", "--client", "10.77.0.2", "--bytes", "1M"))
                .contains("receiver");

        testbed.destroy();
        assertThat(testbed.waitFor()).isZero();
        assertThat(shell("ip", "netns", "list")).doesNotContain(prefix + "ap", prefix + "seat1");
        assertThat(resultsOf("testbed").at("/deliveries/false_confirmed").asInt())
                .isZero();
    }

    /** Ping is the unchanged multicast program here, and each listener's kernel counts what arrives. */
    @ParameterizedTest
    @CsvSource({"plain, 0.85, 0.95", "bmmm, 0.999, 1"})
    void ipMulticastGetsTheProtocolsReliability(String protocol, double least, double most) throws Exception {
        // With room for every ping, a loaded machine is no overload.
        startRoom("--protocol=" + protocol, "--set=mac.queue=256");
        for (int seat = 1; seat <= 5; seat++) {
            shell(in("seat" + seat), "sh", "-ec", "ip address add 239.1.2.3/32 dev wlan0 autojoin");
            shell(
                    in("seat" + seat),
                    "nft",
                    "add table ip tally { chain in { type filter hook input priority 0; ip daddr 239.1.2.3 ip protocol icmp counter; }; }");
        }
        // A join takes virtual time, which cold processes stretch, so no wait by the wall clock would do.
        for (int probes = 0; tallies().contains(0L); probes++) {
            assertThat(probes).as("probes before every seat has joined").isLessThan(100);
            pingGroup(1);
        }
        // The sender learns of a join a moment after the seat has begun to listen.
        pingGroup(1);
        long before = tallies().stream().mapToLong(Long::longValue).sum();
        pingGroup(200);
        long arrived = tallies().stream().mapToLong(Long::longValue).sum() - before;
        assertThat(arrived / 1000.0).isBetween(least, most);
    }

    private void pingGroup(int count) throws Exception {
        spawn("ping", in("ap"), "ping", "-c" + count, "-i.01", "-W.1", "239.1.2.3")
                .waitFor();
        // The queue keeps its order, so the answer to this shows that the others have gone out.
        shell(in("ap"), "ping", "-c1", "-w60", "10.77.0.2");
    }

    private List<Long> tallies() throws Exception {
        List<Long> tallies = new ArrayList<>();
        for (int seat = 1; seat <= 5; seat++) {
            tallies.add(Long.parseLong(
                    shell(in("seat" + seat), "nft", "list", "ruleset").replaceAll("(?s).*packets (\\d+).*", "$1")));
        }
        return tallies;
    }

    private Process startRoom(String... changes) throws Exception {
        Process testbed = start(
                "testbed",
                "testbed",
                Cli.example("live"),
                "--netns",
                "--netns-prefix",
                prefix,
                "--json",
                List.of(changes));
        awaitText("testbed", "namespace " + prefix + "ap");
        // ARP gives up after 3 s by the wall clock, which cold processes may take.
        for (String station : List.of("ap", "seat1")) {
            shell(in(station), "ip", "ntable", "change", "name", "arp_cache", "dev", "wlan0", "mcast_probes", "60");
        }
        return testbed;
    }

    private List<String> in(String name) {
        return List.of("ip", "netns", "exec", prefix + name);
    }
}
