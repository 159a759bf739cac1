package org.rollcall.tools.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.host.Admission;
import org.rollcall.sim.api.LinkState;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Options;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.api.Result;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

/** Real programs, by the Java API and by the UDP port. */
@Tag("real-time")
class ProgramsTest extends WithProcesses {
    private static final List<String> ROOM =
            Cli.strings(Cli.example("live"), "--realtime", "--json", "--set=duration=forever");

    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"static", "learnt"})
    void theApiSendsReceivesJoinsAndMoves(String membership) throws Exception {
        String address = startMedium(
                ROOM,
                "--set=stations.1.count=2",
                "--set=channel.data-loss=0",
                "--set=stations.0.move=external",
                "--set=mac.membership=" + membership);
        start("other", "station", "--medium", address, "--name=seat2");
        BlockingQueue<Reception> received = new LinkedBlockingQueue<>();
        CompletableFuture<LiveStation> calling = new CompletableFuture<>();
        new Thread(() -> {
                    try {
                        calling.complete(LiveStation.of(addressOf(address), "seat1")
                                .onReception(received::add)
                                .connect());
                    } catch (IOException | InterruptedException e) {
                        calling.completeExceptionally(e);
                    }
                })
                .start();
        LiveStation ap = LiveStation.of(addressOf(address), "ap").connect();
        LiveStation seat = calling.get();
        String group = "01:00:5e:01:02:03";

        assertThat(seat.join(group).get()).isTrue();
        assertThat(seat.join("ap").get()).isFalse();
        while (ap.send(group, new byte[] {1}).get().members().isEmpty()) {
            Thread.sleep(20);
        }
        assertThat(claims(ap.send(group, new byte[] {2}, Options.DEFAULT.expecting(List.of("seat2")))
                        .get()))
                .containsExactly("seat1 CONFIRMED NONE", "seat2 FAILED UNKNOWN");
        assertThat(received)
                .last()
                .satisfies(last -> assertThat(List.of(last.from(), last.to(), last.data()[0]))
                        .containsExactly("ap", group, (byte) 2));
        assertThat(ap.send("class", new byte[LiveStation.MAX_DATA_BYTES + 1])
                        .get()
                        .admission())
                .isEqualTo(Admission.TOO_LONG);
        assertThatThrownBy(() -> ap.send("nobody", new byte[0])).hasMessageContaining("no station or group 'nobody'");

        // Messages that are alike must not confuse the audit.
        List<CompletableFuture<Result>> burst = Stream.generate(
                        () -> ap.send("seat1", new byte[LiveStation.MAX_DATA_BYTES]))
                .limit(60)
                .toList();
        assertThat(burst)
                .allSatisfy(result -> assertThat(claims(result.get())).containsExactly("seat1 CONFIRMED NONE"));
        CompletableFuture<Result> waitingForItself = new CompletableFuture<>();
        seat.overhear(got -> waitingForItself.completeAsync(
                () -> seat.send("ap", new byte[0]).join(), Runnable::run));
        while (!waitingForItself.isDone()) {
            ap.send("seat2", new byte[0]).get();
        }
        assertThatThrownBy(waitingForItself::get).hasMessageContaining("a callback waits for its own station");
        // Only the height takes it out of range.
        ap.moveTo(10, 0, 1000);
        while (!claims(ap.send("seat1", new byte[0]).get()).equals(List.of("seat1 FAILED RETRIES"))) {
            Thread.sleep(5);
        }

        JsonNode run = stopMedium();
        ap.awaitEnd();
        assertThat(ap.send("seat1", new byte[0]).get().admission()).isEqualTo(Admission.STOPPED);
        assertThat(run.at("/flows/0/name").asText()).isEqualTo("programs");
        assertThat(run.at("/messages/refused").asInt()).as("the one too long").isOne();
        assertThat(run.at("/deliveries/made").asInt()).isGreaterThan(60);
        assertThat(Stream.of("false_confirmed", "duplicates", "corrupt")
                        .map(key -> run.at("/deliveries/" + key).asInt()))
                .containsOnly(0);
    }

    @CiOnly
    @Test
    void theApiAndThePortTellOfTheLink() throws Exception {
        String address = startMedium(
                ROOM,
                "--set=stations.1.count=1",
                "--set=channel.data-loss=0",
                "--set=stations.0.role=ap",
                "--set=stations.0.move=external");
        String port = Cli.freeAddress();
        start("seat", "station", "--medium", address, "--name=seat1", "--app", port);
        BlockingQueue<LinkState> states = new LinkedBlockingQueue<>();
        try (LiveStation ap = LiveStation.of(addressOf(address), "ap")
                        .onLinkChange(states::add)
                        .connect();
                DatagramSocket seat = socketTo(port)) {
            awaitText("seat", "on the air");
            while (!claims(ap.send("seat1", new byte[0], Options.DEFAULT.etherType(0x1234))
                            .get())
                    .equals(List.of("seat1 CONFIRMED NONE"))) {
                Thread.sleep(5);
            }
            assertThat(states).containsExactly(new LinkState(true, "ap"));
            assertThat(ask(seat, "{}")).endsWith("'link':'up','access_point':'ap'}");
            assertThat(ask(seat, "{'to':'ap','data':'x'}")).contains("'claim':'confirmed'");

            ap.moveTo(5000, 0);
            assertThat(next(seat)).isEqualTo("{'link':'down','access_point':null}");
            assertThat(ask(seat, "{'to':'class','data':'x','lifetime':0.1}"))
                    .contains("'name':'class'", "'reason':'lifetime'");
            ap.moveTo(0, 0);
            assertThat(next(seat)).isEqualTo("{'link':'up','access_point':'ap'}");
        }
    }

    @Test
    void aProgramNeedsRealTime() throws Exception {
        String address = startMedium(Cli.example("hidden"));
        assertThatThrownBy(() -> LiveStation.of(addressOf(address), "west").connect())
                .hasMessageContaining("start the medium with --realtime");
        assertThat(Cli.run("run", Cli.example("live"), "--set=duration=forever").err())
                .contains("only a run in real time may last for ever");
    }

    @CiOnly
    @Test
    void thePortAnswersEachRequestAndPassesOnReceptions() throws Exception {
        String address = startMedium(ROOM, "--set=stations.1.count=1", "--set=channel.data-loss=0");
        List<String> ports = List.of(Cli.freeAddress(), Cli.freeAddress());
        start("ap", "station", "--medium", address, "--name=ap", "--app", ports.get(0));
        start("seat", "station", "--medium", address, "--name=seat1", "--app", ports.get(1));
        awaitText("ap", "on the air");
        awaitText("seat", "on the air");
        try (DatagramSocket ap = socketTo(ports.get(0));
                DatagramSocket seat = socketTo(ports.get(1))) {
            assertThat(ask(seat, "{}")).isEqualTo("{'name':'seat1','address':'02:00:00:00:00:02'}");
            for (int caller = 0; caller < 40; caller++) {
                try (DatagramSocket once = socketTo(ports.get(1))) {
                    assertThat(ask(once, "{}")).contains("seat1");
                }
            }
            assertThat(ask(ap, "{'id':7,'to':'class','data':'héllo','expect':['seat1']}"))
                    .isEqualTo(
                            "{'id':7,'members':[{'name':'seat1','address':'02:00:00:00:00:02','claim':'confirmed','reason':null}]}");
            assertThat(next(seat)).isEqualTo("{'from':'ap','to':'class','data':'héllo','base64':'aMOpbGxv'}");
            assertThat(ask(ap, "{'id':'x','to':'broadcast','base64':'/w==','reliable':false}"))
                    .contains("'id':'x'", "'claim':'sent'");
            assertThat(next(seat)).isEqualTo("{'from':'ap','to':'broadcast','data':null,'base64':'/w=='}");
            assertThat(ask(ap, "{'id':1,'to':'class','data':'" + "x".repeat(3000) + "'}"))
                    .isEqualTo("{'id':1,'refused':'too_long'}");
            assertThat(ask(ap, "{'dat':'x','id':2}")).contains("'id':2", "'refused':'invalid'", "did you mean 'data'");
            for (String bad : List.of(
                    " ",
                    "[",
                    "{'to':",
                    "{'to':['a'",
                    "{'to':'class','data':{}}",
                    "{'to':'class'}",
                    "{'at':[1]}",
                    "{'at':[1,2]}",
                    "{'to':'ap','data':'x'}",
                    "{'to':'class','base64':'!'}",
                    "{} {}")) {
                assertThat(ask(ap, bad)).as(bad).contains("'refused':'invalid'", "'error'");
            }
        }
    }

    /** The port is open before its station has begun, so nothing reads it while the flood comes. */
    @CiOnly
    @Test
    @EnabledOnOs(OS.LINUX)
    void requestsThatTheKernelDropsAreCountedAsRefused() throws Exception {
        String address = startMedium(ROOM, "--set=stations.1.count=1", "--set=channel.data-loss=0");
        String port = Cli.freeAddress();
        start("ap", "station", "--medium", address, "--name=ap", "--app", port);
        awaitText("ap", "calling the medium");
        byte[] request = ("{\"to\":\"class\",\"data\":\"" + "x".repeat(2000) + "\"}").getBytes(StandardCharsets.UTF_8);
        try (DatagramSocket flood = socketTo(port);
                DatagramSocket last = socketTo(port)) {
            flood.setReceiveBufferSize(1);
            for (int i = 0; i < 5000; i++) {
                flood.send(new DatagramPacket(request, request.length));
            }
            start("seat", "station", "--medium", address, "--name=seat1");
            awaitText("ap", "reads too slowly");
            // The one that is confirmed follows all that were accepted.
            last.setSoTimeout(1000);
            for (String answer = ""; !answer.contains("confirmed"); Thread.sleep(100)) {
                try {
                    answer = ask(last, "{'to':'seat1','data':''}");
                } catch (SocketTimeoutException e) {
                    // This one was dropped as well.
                }
            }
        }
        assertThat(stopMedium().at("/messages/offered").asInt()).isBetween(5001, 5100);
    }

    /** With two attempts and lost control frames, the MAC gives up on many chunks. */
    @CiOnly
    @Test
    void theFileExampleResendsWhatFailed() throws Exception {
        byte[] content = new byte[300_000];
        new Random(1).nextBytes(content);
        Path file = Files.write(folder.resolve("notes.bin"), content);
        String address =
                startMedium(ROOM, "--on-lost=continue", "--set=channel.control-loss=10%", "--set=mac.retry-limit=2");
        List<String> example = Cli.strings(Cli.javaCommand(), Cli.ROOT.resolve("examples/FileCast.java"), address);
        spawn("seats", example, "receive", "seat1,seat2,seat3,seat4,seat5", folder);
        assertThat(shell(example, "send", "ap", file, "class"))
                .contains("seat1 has it", "seat5 has it")
                .doesNotContain(" 0 sent again");
        for (int seat = 1; seat <= 5; seat++) {
            assertThat(folder.resolve("seat" + seat).resolve("notes.bin")).hasBinaryContent(content);
        }
    }

    @CiOnly
    @Test
    void aCaptureStreamsThroughAPipeWhoseReaderMayLeave() throws Exception {
        Cli.assumeInstalled("mkfifo");
        Path pipe = folder.resolve("pipe");
        shell("mkfifo", pipe);
        start("testbed", "testbed", Cli.example("hidden"), "--realtime", "--set=duration=forever", "--pcap", pipe);
        try (InputStream reader = Files.newInputStream(pipe)) {
            assertThat(reader.readNBytes(5000)).startsWith(0x4d, 0x3c, 0xb2, 0xa1);
        }
        awaitText("testbed", "its reader has gone");
        assertThat(started.get(1).isAlive()).isTrue();
    }

    private static List<String> claims(Result result) {
        return result.members().stream()
                .map(member -> member.name() + " " + member.claim() + " " + member.reason())
                .toList();
    }

    private static DatagramSocket socketTo(String address) throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        socket.connect(addressOf(address));
        socket.setSoTimeout(20_000);
        return socket;
    }

    private static String ask(DatagramSocket socket, String request) throws IOException {
        byte[] bytes = request.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        socket.send(new DatagramPacket(bytes, bytes.length));
        return next(socket);
    }

    private static String next(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[9000], 9000);
        socket.receive(packet);
        return new String(packet.getData(), 0, packet.getLength(), StandardCharsets.UTF_8)
                .strip()
                .replace('"', '\'');
    }
}
