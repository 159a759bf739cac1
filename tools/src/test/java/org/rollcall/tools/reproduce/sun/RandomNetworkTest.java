package org.rollcall.tools.reproduce.sun;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.rollcall.host.Catalog;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.trial.Slots;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** Sun's settings are what their comments say, and his measures count what they should. */
class RandomNetworkTest {
    private static final Lab LAB = new Lab(
            Path.of(
                    System.getProperty("rollcall.root", ".."),
                    "tools/src/main/resources/org/rollcall/tools/reproduce/sun-2002"),
            Catalog.registered(),
            Runnable::run,
            true);

    @Test
    void dataTakesFiveSlotsAndTheTimeoutAHundred() {
        Scenario field = LAB.read(RandomNetwork.FILE).scenario();
        int slotNanos = Slots.nanosIn(field);
        int dataBytes = Frames.DATA_OVERHEAD_BYTES + field.flows().get(1).sizeBytes();
        assertThat(field.dataRate().airtimeNanos(dataBytes) + field.phy().sifsNanos())
                .isEqualTo(5 * slotNanos);
        assertThat(field.mac().lifetimeNanos()).isEqualTo(100L * slotNanos);
    }

    @Test
    void songsCopyOfTheFieldRunsAlike() {
        Function<Trial, String> digest = trial -> trial.result().airDigest();
        String songs = run("../song/sun-field.yaml", "bmmm", digest);
        assertThat(songs).isEqualTo(run(RandomNetwork.FILE, "bmmm", digest));
    }

    @Test
    void theFieldWithCaptureHasTheSameNeighboursAndTraffic() {
        assertThat(run(RandomNetwork.CAPTURE_FILE, "plain", RandomNetworkRun::new)
                        .receivers())
                .isEqualTo(
                        run(RandomNetwork.FILE, "plain", RandomNetworkRun::new).receivers());
    }

    @Test
    void aMessageThatTimesOutFailsThoughItArrived() {
        RandomNetworkRun hurried =
                run(RandomNetwork.FILE, "bmw-per-message", RandomNetworkRun::new, "mac.lifetime=1ms");
        assertThat(hurried.reach()).isGreaterThan(hurried.success() + 0.3);
        assertThat(hurried.success(50)).isEqualTo(hurried.success(100));
    }

    @Test
    void aHandshakeCountsContentionsAndNotRtsFrames() {
        assertThat(run(Covers.FILE, "bmmm", Handshake::allIn)).singleElement().satisfies(handshake -> {
            assertThat(handshake.asked()).hasSize(10);
            assertThat(handshake.succeededAtOnce()).isTrue();
        });
        assertThat(run(Covers.FILE, "bmmm", Handshake::allIn, "channel.control-loss=100%", "mac.retry-limit=3"))
                .singleElement()
                .satisfies(handshake -> {
                    assertThat(handshake.contentions()).isEqualTo(3);
                    assertThat(handshake.ledToData()).isFalse();
                });
    }

    private static <T> T run(String file, String protocol, Function<Trial, T> summary, String... changes) {
        return new Trials.Plan<>(LAB, file, 1, Trial.Detail.FRAMES, summary)
                .start(protocol, List.of(changes))
                .summaries()
                .get(0);
    }
}
