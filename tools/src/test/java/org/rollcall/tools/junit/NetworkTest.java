package org.rollcall.tools.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.mac.host.Admission;
import org.rollcall.sim.api.Neighbour;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The network here may lose any amount of time, so a loaded host only makes these tests slower. */
@Timeout(600)
class NetworkTest {
    private static final byte[] HELLO = "hello".getBytes(UTF_8);
    private static final Duration AGES = Duration.ofMinutes(5);

    @RegisterExtension
    final Network network = room().maxStretch(ChronoUnit.FOREVER.getDuration());

    @TempDir
    Path folder;

    private static Network room() {
        return Network.of(Cli.example("live"), "stations.1.count=2", "channel={model: log-distance}")
                .patience(AGES);
    }

    @Test
    void aMemberThatIsCutOffFailsUntilItsLinkIsRestoredAndAllOfItReplays() throws Exception {
        sendToClass().assertAllConfirmed();
        assertThat(network.nextReception("seat1").data()).isEqualTo(HELLO);

        network.cut("ap", "seat1");
        Outcome whileCut = sendToClass().assertFailed("seat1").assertConfirmed("seat2");
        assertThat(network.takeReceptions("seat1")).isEmpty();

        network.restore("ap", "seat1");
        sendToClass().assertAllConfirmed();

        assertThatThrownBy(whileCut::assertAllConfirmed)
                .isInstanceOf(AssertionError.class)
                .hasMessage("expected every member to be confirmed, but seat1 is failed (retries), seat2 is confirmed");
        assertThatThrownBy(() -> whileCut.assertFailed("seat2")).isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> whileCut.assertRefused(Admission.QUEUE_FULL)).isInstanceOf(AssertionError.class);
        ObjectNode live = (ObjectNode) Cli.parse(network.finish()).at("/runs/0");
        Path saved = Files.writeString(folder.resolve("saved.json"), network.savedScenario());
        assertThat(live.at("/messages/finished").asInt()).isEqualTo(3);
        assertThat(Cli.run("run", saved, "--json").firstRun()).isEqualTo(live.without("realtime"));
    }

    @Test
    void aSenderThatRestartsKeepsAMemberThatIsOutOfReachJustThen() {
        network.move("seat1", 90_000, 0);
        network.cut("ap", "seat2");
        network.apply("{start: ap}");
        sendToClass().assertFailed("seat1", "seat2");
        network.move("seat1", 5, 0);
        network.restore("ap", "seat2");
        sendToClass().assertConfirmed("seat1", "seat2");
    }

    @Test
    void aStationThatIsNotInTheOutcomeIsSaidNotToBe() {
        network.apply("{leave: [seat1, class]}");
        assertThatThrownBy(() -> sendToClass().assertConfirmed("seat1"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("seat1 to be confirmed, but it is not in the outcome", "seat2 is confirmed");
    }

    /** The default exponent is 3, so twice as far is 9.03 dB weaker. */
    @Test
    void aProgramReadsHowStronglyItHearsEachNeighbour() {
        network.move("seat1", 5, 0);
        network.move("seat2", 0, 10);
        network.outcomeOf(network.station("seat1").send("ap", HELLO)).assertConfirmed("ap");
        network.outcomeOf(network.station("seat2").send("ap", HELLO)).assertConfirmed("ap");

        List<Neighbour> heard = network.station("ap").neighbours();

        assertThat(heard).map(Neighbour::name).containsExactly("seat1", "seat2");
        assertThat(heard.get(0).signalDbm() - heard.get(1).signalDbm()).isBetween(9.01, 9.05);
    }

    /** The clock stands still during the callback, so the run loses time between the two messages. */
    @Test
    @CiOnly
    void aCaptureHasTheWallClockAndItsExchangesKeepTheirGaps() throws Exception {
        Path capture = folder.resolve("air.pcapng");
        Network captured = room().maxStretch(AGES).pcap(capture);
        double startSeconds = System.currentTimeMillis() / 1e3;
        captured.start();
        captured.onReception("seat1", reception -> holdUp(300));
        captured.outcomeOf(captured.station("ap").send("class", HELLO)).assertAllConfirmed();
        captured.apply(
                "{after: 5 ms, inject: {from: seat2, frame: {type: data, ra: ap, ta: seat2, duration: 60, body: aaaa0300000088b6}}}");
        captured.nextReception("ap");
        captured.stop();

        List<JsonNode> frames = Cli.run("decode", capture, "--json")
                .out()
                .lines()
                .map(Cli::parse)
                .toList();
        List<Double> offsets = frames.stream()
                .map(frame ->
                        frame.get("time").asDouble() - frame.at("/radio/tsft").asDouble() / 1e6)
                .toList();
        assertThat(frames)
                .allMatch(frame -> frame.get("time").asDouble() >= startSeconds
                        && frame.get("time").asDouble() < System.currentTimeMillis() / 1e3 + 1);
        assertThat(offsets.get(8) - offsets.get(0))
                .as("over the nine frames of the exchange")
                .isLessThan(2e-6);
        assertThat(offsets.get(9) - offsets.get(0)).isGreaterThan(0.15);
    }

    @Test
    void aStationThatIsClosedIsLostAndTheOthersGoOn() throws Exception {
        network.station("seat1").close();
        network.station("seat1").awaitEnd();

        assertThat(network.station("seat1").send("ap", new byte[1]).join().admission())
                .isEqualTo(Admission.STOPPED);
        network.outcomeOf(network.station("ap").send("class", new byte[1]))
                .assertFailed("seat1")
                .assertConfirmed("seat2");
        assertThat(network.savedScenario()).contains("disconnect");
    }

    @Test
    void aCallbackThatWaitsForAnyStationIsToldThatItCannot() {
        CompletableFuture<Throwable> thrown = new CompletableFuture<>();
        network.onReception(
                "seat1",
                reception -> thrown.complete(catchThrowable(
                        () -> network.station("seat2").send("ap", new byte[1]).join())));

        network.outcomeOf(network.station("ap").send("seat1", new byte[1])).assertAllConfirmed();
        assertThat(thrown.join()).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aMistakeIsNamed() throws Exception {
        assertThatThrownBy(() -> network.station("seat3"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("no station 'seat3'");
        assertThatThrownBy(() -> network.setLoss("ap", "seat1", 2))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("out of range");
        assertThatThrownBy(() -> room().station("ap")).hasMessageContaining("@RegisterExtension");
        assertThatThrownBy(() -> Network.of(Cli.example("live"), "protocol=[bmmm, plain]")
                        .start())
                .hasMessageContaining("one protocol");

        CompletableFuture<Throwable> inCallback = new CompletableFuture<>();
        network.onReception(
                "seat1", reception -> inCallback.complete(catchThrowable(() -> network.cut("ap", "seat1"))));
        sendToClass();
        assertThat(inCallback.get()).hasMessageContaining("another thread");
    }

    /** A slow callback holds the whole network up, as a slow host would. */
    @Test
    @CiOnly
    void aNetworkThatLosesTimeFailsItsTestByDefault() throws Exception {
        Network strict = room();
        strict.start();
        strict.onReception("seat1", reception -> holdUp(1300));
        strict.outcomeOf(strict.station("ap").send("seat1", HELLO));
        assertThatThrownBy(strict.station("seat2")::awaitEnd).hasMessageContaining("the run lost");

        assertThatThrownBy(strict::stop)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("the most allowed is 1.000 s");
    }

    private Outcome sendToClass() {
        return network.outcomeOf(network.station("ap").send("class", HELLO));
    }

    private static void holdUp(long millis) {
        new CompletableFuture<>()
                .completeOnTimeout(true, millis, TimeUnit.MILLISECONDS)
                .join();
    }
}
