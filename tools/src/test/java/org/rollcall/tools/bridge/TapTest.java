package org.rollcall.tools.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

/** A TAP device carries what an Ethernet device carries. Nothing is sent outside the namespaces that these make. */
@Tag("real-time")
@CiOnly
class TapTest extends WithProcesses {
    private static final String AP = "020000000001";
    private static final String SEAT1 = "020000000002";
    private static final String EVERYONE = "ffffffffffff";

    private final String prefix = "tap" + ProcessHandle.current().pid() + "-";
    private final Random random = new Random(1);
    private boolean madeOther;

    @BeforeEach
    void needNamespaces() throws Exception {
        Stream.of("ip", "nft", "ping").forEach(Cli::assumeInstalled);
        madeOther = spawn("probe", "ip", "netns", "add", prefix + "other").waitFor() == 0;
        assumeTrue(madeOther, "network namespaces cannot be made here");
    }

    @AfterEach
    void removeTheOther() throws Exception {
        if (madeOther) {
            shell("ip", "netns", "delete", prefix + "other");
        }
    }

    @Test
    void everyKindOfFrameArrivesAsItWasSentInEveryMode() throws Exception {
        Process testbed = startRoom(2, "--set=mac.fragment-threshold=1000");
        run("ap", "ip link set wlan0 mtu 2296");
        try (PacketSocket ap = open("ap");
                PacketSocket seat1 = open("seat1");
                PacketSocket seat2 = open("seat2")) {
            for (byte[] frame : List.of(
                    frame(EVERYONE + AP + "0026" + "424203", 46),
                    frame(SEAT1 + AP + "0026" + "424203", 38),
                    frame(SEAT1 + AP + "6558", 100),
                    frame(SEAT1 + AP + "88b7" + "3aa3f80001", 100),
                    frame(SEAT1 + AP + "1234", 2296),
                    frame(SEAT1 + "0a0000000001" + "1234", 2296),
                    frame("0a0000000002" + AP + "1234", 100))) {
                ap.send(frame);
                await(seat1, frame);
            }
            // The kernel takes the tag off before a packet socket sees the frame.
            byte[] untagged = frame(SEAT1 + AP + "1234", 2296);
            ap.send(ByteBuffer.allocate(untagged.length + 4)
                    .put(untagged, 0, 12)
                    .putInt(0x8100_0007)
                    .put(untagged, 12, untagged.length - 12)
                    .array());
            await(seat1, untagged);
            run("ap", "ip link set wlan0 mtu 9000");
            byte[] jumbo = frame(EVERYONE + AP + "1234", 9000);
            ap.send(jumbo);
            await(seat1, jumbo);

            byte[] toGroup = frame("01005e070707" + AP + "1234", 100);
            byte[] toSeat1 = frame(SEAT1 + AP + "1234", 1400);
            run("seat1", "ip link set wlan0 allmulticast on");
            repeatUntilItArrives(ap, toGroup, seat1);
            assertThat(seat2.hasReceived(toGroup)).isFalse();
            run("seat2", "ip link set wlan0 promisc on");
            repeatUntilItArrives(ap, toGroup, seat2);
            repeatUntilItArrives(ap, toSeat1, seat2);
        }
        assertKeptItsPromises(stop(testbed));
    }

    @Test
    void aDeviceMayBeReaddressedBridgedMovedAndPutInManyGroups() throws Exception {
        Process testbed = startRoom(1);
        run("seat1", "ip link set wlan0 address 0a:00:00:00:00:09");
        ping("ap", "10.77.0.2");

        run(
                "ap",
                "ip link add lan up type bridge; ip link set wlan0 master lan; ip link add wire up master lan type veth"
                        + " peer name eth0 netns " + prefix + "other");
        run(
                "other",
                "ip link set eth0 up; ip address add 10.77.0.9/16 dev eth0; ip address add fd77::9/64 dev eth0 nodad");
        ping("seat1", "10.77.0.9");
        ping("seat1", "fd77::9");
        run("ap", "ip link delete wire; ip link delete lan");

        run("seat1", "ip link set wlan0 netns " + prefix + "other");
        run("other", "ip link set wlan0 name moved; ip link set moved up; ip address add fd77::77/64 dev moved nodad");
        ping("ap", "fd77::77");

        try (PacketSocket ap = open("ap");
                PacketSocket moved = new PacketSocket(prefix + "other", "moved")) {
            run("other", "for i in $(seq 1000 1299); do ip maddress add 01:00:5e:00:${i%??}:${i#??} dev moved; done");
            repeatUntilItArrives(ap, frame("01005e001299" + AP + "1234", 50), moved);
            repeatUntilItArrives(ap, frame("01005e001000" + AP + "1234", 50), moved);
        }
        assertKeptItsPromises(stop(testbed));
    }

    @Test
    void ofAFloodEveryFrameArrivesOrIsCountedAsRefused() throws Exception {
        Process testbed = startRoom(1);
        run(
                "seat1",
                "nft 'add table netdev tally { chain in { type filter hook ingress device wlan0 priority 0; ether type 0x1234 counter; }; }'");
        int flood = 5000;
        try (PacketSocket ap = open("ap");
                PacketSocket seat1 = open("seat1")) {
            byte[] frame = frame(EVERYONE + AP + "1234", 1000);
            for (int i = 0; i < flood; i++) {
                ap.send(frame);
            }
            // The queue keeps its order, so this shows that the others have gone out.
            repeatUntilItArrives(ap, frame(SEAT1 + AP + "4321", 50), seat1);
        }
        // The same thread that follows the groups has counted the kernel's drops by then.
        run("ap", "ip link set wlan0 allmulticast on");
        try (PacketSocket ap = open("ap");
                PacketSocket seat1 = open("seat1")) {
            repeatUntilItArrives(seat1, frame("01005e070707" + SEAT1 + "4321", 50), ap);
        }
        long arrived = Long.parseLong(run("seat1", "nft list ruleset").replaceAll("(?s).*packets (\\d+).*", "$1"));
        JsonNode results = stop(testbed);

        // The hosts send a few frames of their own, and so does this test.
        assertThat(results.at("/messages/refused").asLong()).isBetween(flood - arrived, flood - arrived + 50);
        assertThat(arrived).isBetween(64L, flood - 1L);
        assertKeptItsPromises(results);
    }

    private static void assertKeptItsPromises(JsonNode run) {
        assertThat(Stream.of("false_confirmed", "duplicates", "corrupt")
                        .map(key -> run.at("/deliveries/" + key).asInt(-1)))
                .containsOnly(0);
    }

    /** Its first bytes, and then noise up to this length of payload. */
    private byte[] frame(String start, int payloadBytes) {
        byte[] frame = new byte[14 + payloadBytes];
        random.nextBytes(frame);
        return ByteBuffer.wrap(frame).put(HexFormat.of().parseHex(start)).array();
    }

    private static void await(PacketSocket socket, byte[] frame) throws InterruptedException {
        for (int wait = 0; !socket.hasReceived(frame); wait++) {
            assertThat(wait)
                    .as(() -> "waits for " + HexFormat.of().formatHex(Arrays.copyOf(frame, 20)))
                    .isLessThan(3000);
            Thread.sleep(10);
        }
    }

    /** A change of mode takes virtual time, which a loaded machine stretches. */
    private static void repeatUntilItArrives(PacketSocket from, byte[] frame, PacketSocket to)
            throws InterruptedException {
        for (int tries = 0; !to.hasReceived(frame); tries++) {
            assertThat(tries).isLessThan(300);
            from.send(frame);
            Thread.sleep(200);
        }
    }

    private void ping(String from, String address) throws Exception {
        run(from, "for i in $(seq 30); do ping -c1 -W2 " + address + " && exit; sleep .2; done; false");
    }

    private PacketSocket open(String station) throws Exception {
        return new PacketSocket(prefix + station, "wlan0");
    }

    private String run(String station, String script) throws Exception {
        return shell("ip", "netns", "exec", prefix + station, "sh", "-ec", script);
    }

    private Process startRoom(int seats, String... changes) throws Exception {
        Process testbed = start(
                "testbed",
                "testbed",
                Cli.example("live"),
                List.of("--netns", "--netns-prefix", prefix, "--json", "--set=channel.data-loss=0"),
                "--set=stations.1.count=" + seats,
                List.of(changes));
        awaitText("testbed", "namespace " + prefix + "ap");
        for (int seat = 1; seat <= seats; seat++) {
            ping("ap", "10.77.0." + (seat + 1));
        }
        return testbed;
    }

    private JsonNode stop(Process testbed) throws InterruptedException {
        testbed.destroy();
        assertThat(testbed.waitFor()).as(() -> log("testbed")).isZero();
        return resultsOf("testbed");
    }
}
