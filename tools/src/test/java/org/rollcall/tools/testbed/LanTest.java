package org.rollcall.tools.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

/** The testbed on a network that is hostile, or merely bad. All of it is loopback. */
@Tag("real-time")
@CiOnly
class LanTest extends WithProcesses {
    private static final List<String> HIDDEN = Cli.strings(Cli.example("hidden"), "--set=duration=0.1");

    /** Field case 15. One station's datagrams are lost, doubled, reordered, and at times 200 ms late. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBadLanChangesNoByteOfTheCapture(boolean sealed) throws Exception {
        List<String> key = sealed
                ? List.of("--key-file", key("key", "a secret of some length").toString())
                : List.of();
        String address = startMedium(HIDDEN, key, "--pcap", folder.resolve("lan.pcap"));
        try (BadLink link = new BadLink(addressOf(address))) {
            start("west", "station", "--medium", link.address(), "--name=west", key);
            assertThat(Cli.run("station", "--medium", address, "--name=middle,east", key)
                            .status())
                    .isZero();
            started.get(0).onExit().get();
        }
        Cli.run("run", HIDDEN, "--pcap", folder.resolve("same.pcap"));
        Cli.run("run", HIDDEN, "--seed=2", "--pcap", folder.resolve("other.pcap"));
        assertThat(folder.resolve("lan.pcap")).hasSameBinaryContentAs(folder.resolve("same.pcap"));
        assertThat(Files.mismatch(folder.resolve("lan.pcap"), folder.resolve("other.pcap")))
                .isNotNegative();
        assertThat(log("medium").matches("(?s).* [1-9]\\d* seen before.*")).isEqualTo(sealed);
    }

    @Test
    void aWrongKeyOrVersionIsNamedAtBothEndsAndStrayDatagramsAreCounted() throws Exception {
        String address = startMedium(HIDDEN, "--key-file", key("key", "a secret of some length\n"));
        assertThat(Cli.run(
                                "station",
                                "--medium",
                                address,
                                "--name=west",
                                "--key-file",
                                key("other", "another secret, as long"))
                        .err())
                .contains("it has another key");
        assertThat(Cli.run("station", "--medium", address, "--name=west").err()).contains("it needs a key");
        try (DatagramSocket stranger = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (String hex : List.of("00", "5243090001000000000000000000000081")) {
                byte[] bytes = HexFormat.of().parseHex(hex);
                stranger.send(new DatagramPacket(bytes, bytes.length, addressOf(address)));
            }
            DatagramPacket answer = new DatagramPacket(new byte[100], 100);
            stranger.receive(answer);
            assertThat(HexFormat.of().formatHex(answer.getData(), 0, answer.getLength()))
                    .isEqualTo("52430100010000000000000000000000");
        }
        Path typedOnWindows = key("windows", "\uFEFFa secret of some length\r\n");
        assertThat(Cli.run("station", "--medium", address, "--name=west,middle,east", "--key-file", typedOnWindows)
                        .status())
                .isZero();
        assertThat(awaitText("medium", "datagrams dropped"))
                .contains("it has another key", "it has no key", "it speaks version 9", "2 stray or malformed");
    }

    @Test
    void aShortKeyIsRefused() throws Exception {
        assertThat(Cli.run("medium", HIDDEN, "--listen=127.0.0.1:0", "--key-file", key("key", "short"))
                        .err())
                .contains("key: a key has 16 to 4096 bytes");
    }

    /** Field case 16, where the run goes on. */
    @ParameterizedTest
    @ValueSource(strings = {"--realtime", "--seed=1"})
    void aStationThatIsKilledIsNamedAndMayComeBack(String mode) throws Exception {
        String address = startMedium(
                Cli.example("live"),
                mode,
                "--json",
                "--on-lost=continue",
                "--timeout=2s",
                "--set=duration=1e6",
                "--set=stations.1.count=2",
                "--set=traffic=[{from: '*', to: broadcast, pattern: poisson, per-second: 50}]",
                "--messages",
                folder.resolve("messages"));
        start("others", "station", "--medium", address, "--name=ap,seat1");
        Process victim = start("victim", "station", "--medium", address, "--name=seat2");
        awaitText("medium", "all stations are here");
        awaitText("messages", "seat2");
        victim.destroyForcibly();
        awaitText("medium", "station seat2 is lost: nothing was heard from it for 2.0 s; going on without it");
        awaitText("messages", "\"audience\":[\"seat1\"]");
        start("again", "station", "--medium", address, "--name=seat2");
        awaitText("medium", "station seat2 is back");
        int before = log("messages").length();
        while (!log("messages").substring(before).matches("(?s).*\"from\":\"seat2\"[^\n]*confirmed.*")) {
            Thread.sleep(50);
        }

        JsonNode run = stopMedium();
        assertThat(run.at("/outcomes/failed").asInt()).isPositive();
        assertThat(Stream.of("false_confirmed", "duplicates", "corrupt")
                        .map(key -> run.at("/deliveries/" + key).asInt()))
                .containsOnly(0);
        started.get(1).onExit().get();
    }

    private Path key(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Relays one station's datagrams, badly. */
    private static final class BadLink implements AutoCloseable {
        private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        private final ScheduledExecutorService delays = Executors.newScheduledThreadPool(2);
        private final Random random = new Random(1);

        BadLink(InetSocketAddress medium) throws IOException {
            delays.execute(() -> relay(medium));
        }

        String address() {
            return "127.0.0.1:" + socket.getLocalPort();
        }

        private void relay(SocketAddress medium) {
            SocketAddress station = medium;
            try {
                while (true) {
                    DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
                    socket.receive(packet);
                    assertThat(packet.getLength()).isLessThanOrEqualTo(1280 - 48);
                    boolean fromMedium = packet.getSocketAddress().equals(medium);
                    station = fromMedium ? station : packet.getSocketAddress();
                    packet.setSocketAddress(fromMedium ? station : medium);
                    for (int copies = random.nextInt(10) == 0 ? 2 * random.nextInt(2) : 1; copies > 0; copies--) {
                        var unused = delays.schedule(
                                () -> {
                                    socket.send(packet);
                                    return null;
                                },
                                random.nextInt(50) == 0 ? 200 : random.nextInt(3),
                                TimeUnit.MILLISECONDS);
                    }
                }
            } catch (IOException e) {
                // The test is over.
            }
        }

        @Override
        public void close() {
            socket.close();
            delays.shutdownNow();
        }
    }
}
