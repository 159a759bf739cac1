package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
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
    private static final Path SCRIPT = Cli.ROOT.resolve("examples/cut_link.py");

    private static final String SENDER = """
            import socket, sys
            out = socket.socket(type=socket.SOCK_DGRAM)
            out.bind(("", 4000))
            out.sendto(sys.argv[1].encode(), ("239.1.2.3", 5000))
            """;

    private static final String LISTENER = """
            import socket
            into = socket.socket(type=socket.SOCK_DGRAM)
            into.bind(("", 5000))
            into.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, socket.inet_aton("239.1.2.3") + bytes(4))
            while True:
                print(into.recv(2000).decode())
            """;

    private final String prefix = "rc" + ProcessHandle.current().pid() + "-";
    private final List<String> made = new ArrayList<>();

    @BeforeEach
    void needNamespaces() throws Exception {
        Stream.of("ip", "nft", "ping", "iperf3", "python3").forEach(Cli::assumeInstalled);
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

    /** A change holds from the moment that the port answers, so the very next packet shows it, however slow the host. */
    @Test
    @Timeout(600)
    void pingAndMulticastSeeALinkCutAndRestoredAndTheRunReplays() throws Exception {
        Path saved = folder.resolve("saved.json");
        long startMillis = System.currentTimeMillis();
        Process testbed = startRoom(
                "--set=stations.1.count=2",
                "--set=channel.data-loss=0",
                "--control=0",
                "--save=" + saved,
                "--report=" + folder.resolve("report.html"),
                "--messages=" + folder.resolve("messages"));
        String url = awaitText("testbed", "token=").replaceAll("(?s).*(http://\\S+).*", "$1");
        // So that no host holds a packet back while it asks for an address.
        shell(in("ap"), "ip", "neighbour", "replace", "10.77.0.2", "lladdr", "02:00:00:00:00:02", "dev", "wlan0");
        shell(in("seat1"), "ip", "neighbour", "replace", "10.77.0.1", "lladdr", "02:00:00:00:00:01", "dev", "wlan0");
        for (String seat : List.of("seat1", "seat2")) {
            spawn(seat, in(seat), "python3", "-uc", LISTENER);
        }
        while (!log("seat1").contains("before") || !log("seat2").contains("before")) {
            multicast("before");
        }

        setLoss(url, 1);
        assertThat(spawn("ping", in("ap"), "ping", "-c1", "-W.2", "10.77.0.2").waitFor())
                .isOne();
        multicast("during");
        awaitText("seat2", "during");

        setLoss(url, 0);
        shell(in("ap"), "ping", "-c1", "-W60", "10.77.0.2");
        multicast("after");
        assertThat(awaitText("seat1", "after")).doesNotContain("during");

        assertThat(shell("python3", SCRIPT, url, "ap", "seat2", "--seconds=0"))
                .contains("cut at", "restored at", "seat2: ");
        testbed.destroy();
        assertThat(testbed.waitFor()).as(() -> log("testbed")).isZero();
        assertThat(log("report.html")).contains("</html>");
        assertThat(log("messages")
                        .lines()
                        .map(line -> Cli.parse(line).get("offered_unix_s").asDouble()))
                .isNotEmpty()
                .allMatch(seconds -> seconds > startMillis / 1e3 && seconds < System.currentTimeMillis() / 1e3 + 1);
        ObjectNode live = (ObjectNode) resultsOf("testbed");
        assertThat(live.get("flows").findValuesAsText("name"))
                .contains("udp 10.77.0.1:4000 -> 239.1.2.3:5000", "icmp 10.77.0.1 -> 10.77.0.2");
        assertThat(Cli.run("run", saved, "--json").firstRun()).isEqualTo(live.without("realtime"));
    }

    private void setLoss(String url, int loss) throws Exception {
        shell(
                "python3",
                "-c",
                "import runpy, sys; runpy.run_path(sys.argv[1])['Network'](sys.argv[2]).set_loss('ap', 'seat1', " + loss
                        + ")",
                SCRIPT,
                url);
    }

    /** The queue keeps its order, so the answer to the ping shows that the datagram has had all its attempts. */
    private void multicast(String text) throws Exception {
        shell(in("ap"), "python3", "-c", SENDER, text);
        shell(in("ap"), "ping", "-c1", "-w60", "10.77.0.3");
    }

    /** The carrier follows the association, which ends when the access point's process does. */
    @Test
    void twoStationsThatHearOnlyTheAccessPointPingEachOtherAndGetEachOthersMulticastOnce() throws Exception {
        Path scenario = Files.writeString(folder.resolve("cell.yaml"), """
                duration: forever
                protocol: rollcall
                channel: {range: 250 m}
                stations:
                  - {name: ap, role: ap}
                  - {name: west, at: [-200, 0]}
                  - {name: east, at: [200, 0]}
                """);
        Process testbed = start(
                "testbed", "testbed", scenario, "--netns", "--netns-prefix", prefix, "--on-lost=continue", "--json");
        awaitText("testbed", "namespace " + prefix + "east");
        List<String> ends = List.of("west", "east");
        for (String end : ends) {
            shell(in(end), "ip", "ntable", "change", "name", "arp_cache", "dev", "wlan0", "mcast_probes", "60");
            shell(in(end), "ip", "maddress", "add", "01:00:5e:01:02:03", "dev", "wlan0");
            // Linux loops a host's own multicast back above the device, so this counts only what comes from the air.
            shell(
                    in(end),
                    "nft",
                    "add table netdev tally { chain in { type filter hook ingress device wlan0 priority 0; }; }");
            for (String size : List.of("100", "200", "300")) {
                shell(in(end), "nft", "add rule netdev tally in ip daddr 239.1.2.3 ip length " + size + " counter");
            }
        }
        pingAcross();
        for (int probes = 0; counts("west").get(0) == 0 || counts("east").get(0) == 0; probes++) {
            assertThat(probes).as("probes before both have joined").isLessThan(100);
            pingFrom("west", 1, 100);
            pingFrom("east", 1, 100);
            // On a loaded host virtual time is slow, and probes must not pile up.
            pingAcross();
        }
        pingFrom("west", 5, 200);
        pingFrom("east", 5, 300);
        await(() -> counts("east").get(1) >= 5 && counts("west").get(2) >= 5);
        pingAcross();

        assertThat(counts("west").subList(1, 3)).containsExactly(0L, 5L);
        assertThat(counts("east").subList(1, 3)).containsExactly(5L, 0L);

        assertThat(shell(in("west"), "ip", "link", "show", "wlan0")).contains("LOWER_UP");
        List<ProcessHandle> accessPoints = new ArrayList<>();
        for (ProcessHandle station : testbed.children().toList()) {
            // Java's own view of a command line ends after a page, which the class path may fill.
            if (Files.readString(Path.of("/proc/" + station.pid() + "/cmdline")).contains(prefix + "ap")) {
                accessPoints.add(station);
            }
        }
        assertThat(accessPoints).singleElement().matches(ProcessHandle::destroyForcibly);
        await(() -> shell(in("west"), "ip", "link", "show", "wlan0").contains("NO-CARRIER"));
        testbed.destroy();
        testbed.waitFor();
        assertThat(Stream.of("false_confirmed", "duplicates", "corrupt")
                        .map(key ->
                                resultsOf("testbed").at("/deliveries/" + key).asInt(-1)))
                .containsOnly(0);
    }

    private void pingAcross() throws Exception {
        // While the carrier is off, ping may give up at once.
        await(() ->
                spawn("ping", in("west"), "ping", "-c1", "-w20", "10.77.0.3").waitFor() == 0);
        assertThat(shell(in("east"), "ping", "-c1", "-w60", "10.77.0.2"))
                .contains("bytes from 10.77.0.2")
                .doesNotContain("DUP");
    }

    /** The length is that of the whole IP packet. */
    private void pingFrom(String from, int count, int length) throws Exception {
        spawn("ping", in(from), "ping", "-L", "-c" + count, "-i.02", "-W.1", "-s" + (length - 28), "239.1.2.3")
                .waitFor();
    }

    private List<Long> counts(String station) throws Exception {
        return Pattern.compile("packets (\\d+)")
                .matcher(shell(in(station), "nft", "list", "ruleset"))
                .results()
                .map(match -> Long.valueOf(match.group(1)))
                .toList();
    }

    /** The test's own time limit ends a wait in vain. */
    private static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(50);
        }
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
