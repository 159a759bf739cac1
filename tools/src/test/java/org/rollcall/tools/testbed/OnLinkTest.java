package org.rollcall.tools.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.api.LinkBuilder;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Options;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.api.Result;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.Main;
import org.rollcall.tools.cli.WithProcesses;

/** Programs on a real link. Nothing is sent but on loopback, or inside the namespaces that these make. */
@EnabledOnOs(OS.LINUX)
class OnLinkTest extends WithProcesses {
    private final BlockingQueue<Reception> received = new LinkedBlockingQueue<>();
    private Path key;
    private String group;

    @BeforeEach
    void makeAKeyAndFindAPort() throws IOException {
        key = Files.writeString(folder.resolve("key"), "sixteen bytes or more");
        group = Cli.freeAddress().replace("127.0.0.1", "127.255.255.255");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --name a                                              | 2 | give either --medium
            --name a --medium 127.0.0.1:1 --open                  | 2 | do not apply to a medium
            --name a --link udp:lo                                | 2 | needs --key-file
            --name a --link udp:lo --open --key-file k            | 2 | give either it or --key-file
            --name a --link udp:lo --key-file missing             | 2 | cannot read it
            --name a --link eth0 --open                           | 2 | write udp:INTERFACE
            --name a,b --link udp:lo --open                       | 2 | serves one station
            --name broadcast --link udp:lo --open                 | 2 | --name broadcast: a name has
            --name a --link udp:lo --open --rate 1kb/s            | 2 | at least 16 kb/s
            --name a --link udp:lo --open --largest-frame 0       | 2 | 128 to 2304
            --name a --link udp:lo --open --hops 0                | 2 | 1 to 255
            --name a --link udp:lo --open --air-rate 6            | 2 | --air-rate is for monitor:
            --name a --link monitor:lo --open --air-rate 7        | 2 | or mcs0 to mcs7
            --name a --link udp:lo --open --multicast somewhere:1 | 2 | write an address and a port
            --name a --link udp:lo --open --multicast 127.0.0.1:1 | 1 | neither a multicast address
            --name a --link udp:no-such-one --open                | 1 | no such interface; choose one of
            --name a --link monitor:no-such-one --open            | 1 | no such interface; choose one of
            --name a --link monitor:lo --open                     | 1 | sudo iw dev lo set type monitor
            """)
    void whatCannotRunIsToldWithItsMend(String flags, int status, String words) {
        Cli result = Cli.run("station", List.of(flags.split(" +", -1)));
        assertThat(result.err()).contains(words);
        assertThat(result.status()).isEqualTo(status);
    }

    @Test
    void theJavaApiNeedsAKeyOrLeaveToGoWithout() {
        assertThatThrownBy(() -> LiveStation.onLink("udp:lo", "a").connect()).hasMessageContaining("open()");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128})
    @CiOnly
    void stationsLearnNamesAndMembersAndMeetAgainAfterARestart(int largestFrame) throws Exception {
        byte[] data = new byte[LiveStation.MAX_DATA_BYTES];
        new Random(1).nextBytes(data);
        try (LiveStation sender = onLink("\u00e5nna").largestFrame(largestFrame).connect()) {
            assertThatThrownBy(() -> sender.send("video", data)).hasMessageContaining("has been heard");
            for (int life = 0; life < 2; life++) {
                try (LiveStation member = onLink("bob")
                        .largestFrame(largestFrame)
                        .onReception(received::add)
                        .connect()) {
                    assertThat(member.join("video").get()).isTrue();
                    while (!hasConfirmedMember(sender) || !member.isStation(sender.address())) {
                        Thread.sleep(50);
                    }
                    assertThat(sender.send("video", data, Options.DEFAULT.expecting(List.of("absent")))
                                    .get()
                                    .members())
                            .extracting(Result.Member::name, Result.Member::claim)
                            .containsExactlyInAnyOrder(tuple("bob", Claim.CONFIRMED), tuple("absent", Claim.FAILED));
                    assertThat(sender.send("bob", data).get().members())
                            .extracting(Result.Member::claim)
                            .containsExactly(Claim.CONFIRMED);
                }
                assertThat(received.stream().filter(reception -> reception.data().length > 0))
                        .extracting(Reception::from, Reception::to, Reception::data)
                        .containsExactly(tuple("\u00e5nna", "video", data), tuple("\u00e5nna", "bob", data));
                received.clear();
            }
        }
    }

    @Test
    @CiOnly
    void theUdpPortWorksOnALink() throws Exception {
        String port = Cli.freeAddress();
        try (LiveStation member = onLink("bob").onReception(received::add).connect();
                DatagramSocket program = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Process station = start(
                    "anna",
                    "station",
                    "--link=udp:lo",
                    "--name=anna",
                    "--multicast=" + group,
                    "--key-file=" + key,
                    "--app=" + port);
            awaitText("anna", "is on the air");
            byte[] request = "{\"to\": \"broadcast\", \"data\": \"hello\", \"expect\": [\"bob\"]}".getBytes(UTF_8);
            program.send(new DatagramPacket(request, request.length, addressOf(port)));
            DatagramPacket answer = new DatagramPacket(new byte[2000], 2000);
            program.setSoTimeout(60_000);
            program.receive(answer);
            assertThat(new String(answer.getData(), 0, answer.getLength(), UTF_8))
                    .contains(member.address(), "confirmed");
            assertThat(received.take().data()).asString(UTF_8).isEqualTo("hello");
            station.destroy();
            assertThat(station.waitFor()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--hops=1", "--ipv6"})
    @CiOnly
    void aTapDeviceWorksOverMulticastWithNoFragments(String flag) throws Exception {
        Stream.of("ip", "ping").forEach(Cli::assumeInstalled);
        String prefix = "link" + ProcessHandle.current().pid() + "-";
        List<String> made = new ArrayList<>();
        try {
            for (String host : List.of(prefix + 1, prefix + 2)) {
                assumeTrue(spawn("add", "ip", "netns", "add", host).waitFor() == 0, "namespaces cannot be made here");
                made.add(host);
            }
            inside(made.get(0), "ip link add eth0 mtu 1280 type veth peer name eth0 mtu 1280 netns " + made.get(1));
            for (int n = 1; n <= 2; n++) {
                inside(
                        prefix + n,
                        "sysctl -w net.ipv6.conf.eth0.accept_dad=0; ip address add 10.82.0." + n
                                + "/24 dev eth0; ip link set eth0 up; ip link set lo up");
                startWithTap(prefix + n, n, flag, "tap0");
                if (n == 1) {
                    // There is no carrier until the other end is up.
                    awaitText("station1", "waiting up to");
                }
            }
            for (int n = 1; n <= 2; n++) {
                awaitText("station" + n, "is on the air");
                inside(prefix + n, "ip address add 10.83.0." + n + "/24 dev tap0; ip link set tap0 up");
            }
            ping(prefix + 1, "-s 1472 10.83.0.2");
            assertThat(inside(made.get(0), "nstat -asz IpFragCreates Ip6FragCreates")
                            .lines()
                            .skip(1))
                    .hasSize(2)
                    .allMatch(line -> line.matches("\\S+\\s+0\\s.*"));

            // A second station on the first host. A reply shows that each hears the other's beacons.
            startWithTap(prefix + 1, 3, flag, "tap1");
            awaitText("station3", "is on the air");
            inside(prefix + 1, "ip link set tap1 netns " + prefix + 2 + "; ip address add 10.84.0.1/24 dev tap0");
            inside(prefix + 2, "ip link set tap0 down; ip address add 10.84.0.3/24 dev tap1; ip link set tap1 up");
            ping(prefix + 1, "10.84.0.3");
        } finally {
            for (String host : made) {
                shell("ip", "netns", "delete", host);
            }
        }
    }

    private void startWithTap(String namespace, int number, String flag, String device) throws IOException {
        spawn(
                "station" + number,
                List.of("ip", "netns", "exec", namespace, Cli.javaCommand(), Main.class.getName()),
                List.of(
                        "station",
                        "--link=udp:eth0",
                        flag,
                        "--name=n" + number,
                        "--key-file=" + key,
                        "--tap=" + device));
    }

    /** One ping would give up when ARP does, which may be before the stations have met. */
    private void ping(String namespace, String arguments) throws Exception {
        inside(namespace, "for i in $(seq 30); do ping -c1 -W2 " + arguments + " && exit; sleep .2; done; false");
    }

    private String inside(String namespace, String script) throws Exception {
        return shell("ip", "netns", "exec", namespace, "sh", "-ec", script);
    }

    private LinkBuilder onLink(String name) {
        return LiveStation.onLink("udp:lo", name).keyFile(key).multicast(addressOf(group));
    }

    private static boolean hasConfirmedMember(LiveStation sender) throws Exception {
        try {
            return sender.send("video", new byte[0]).get().members().stream()
                    .anyMatch(member -> member.claim() == Claim.CONFIRMED);
        } catch (IllegalArgumentException unheardOf) {
            return false;
        }
    }
}
