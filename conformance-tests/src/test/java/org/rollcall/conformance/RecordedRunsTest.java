package org.rollcall.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;

/**
 * Each protocol does on each {@link Sample} exactly what it did when it was recorded: the same air, deliveries,
 * outcomes and counters. This shows a change, not a fault. After a change that is meant, record again, and see in the
 * diff that only the expected lines moved:
 *
 * <pre>
 * mvn test -pl conformance-tests -am -Dtest=RecordedRunsTest -Dsurefire.failIfNoSpecifiedTests=false -Drollcall.record=true
 * </pre>
 */
class RecordedRunsTest {
    /** Samples on which nearly all protocols differ, with crowds and unusual parameters among them. */
    private static final List<Integer> SAMPLES = List.of(0, 3, 4, 9, 14, 17, 23, 24, 36, 39);

    private static final String RESOURCE = "org/rollcall/conformance/recorded-runs.txt";

    /** A line for each protocol: its id, and a fingerprint for each sample. */
    private static List<String> lines;

    @BeforeAll
    static void readOrRecord() throws IOException {
        if (Boolean.getBoolean("rollcall.record")) {
            lines = protocols().stream().sorted().map(RecordedRunsTest::record).toList();
            Files.write(
                    Path.of(System.getProperty("rollcall.root"), "conformance-tests/src/test/resources", RESOURCE),
                    lines);
            return;
        }
        try (InputStream in = RecordedRunsTest.class.getResourceAsStream("/" + RESOURCE)) {
            lines = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }

    static List<String> protocols() {
        return Runs.CATALOG.ids();
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void itBehavesAsRecorded(String id) {
        List<String> recorded = lines.stream()
                .filter(line -> line.startsWith(id + " "))
                .flatMap(line -> List.of(line.split(" ", -1)).stream().skip(1))
                .toList();
        assertThat(recorded)
                .as("%s's record; RecordedRunsTest says how to make it", id)
                .hasSameSizeAs(SAMPLES);
        for (int number : SAMPLES) {
            assertThat(Fingerprint.of(Sample.of(id, number)))
                    .as("%s on sample %d; if the change is meant, RecordedRunsTest says how to record it", id, number)
                    .isEqualTo(recorded.get(SAMPLES.indexOf(number)));
        }
    }

    @Test
    void everyTwoProtocolsAreToldApart() {
        assertThat(lines).map(line -> line.substring(line.indexOf(' '))).doesNotHaveDuplicates();
    }

    private static String record(String id) {
        return SAMPLES.stream()
                .map(number -> Fingerprint.of(Sample.of(id, number)))
                .collect(Collectors.joining(" ", id + " ", ""));
    }

    /** Takes names and not ordinals, and no counter that is zero, so that a new constant changes nothing. */
    private static final class Fingerprint implements AirObserver {
        /** Far more than any sample needs. A sender that never stops fails here, and not after a simulated hour. */
        private static final int MOST_FRAMES = 100_000;

        private long hash;
        private int frames;

        static String of(Sample sample) {
            Fingerprint print = new Fingerprint();
            Observers observers = new Observers(null, print::addMessage, share -> {}, print);
            print.addResult(
                    Simulation.run(sample.scenario(), sample.protocol(), Fleet.inProcess(Runs.CATALOG), observers));
            return HexFormat.of().toHexDigits(print.hash >>> 40, 6);
        }

        @Override
        public void onTransmission(Transmission frame) {
            if (++frames > MOST_FRAMES) {
                throw new AssertionError("the frames never end");
            }
        }

        @Override
        public void onMissed(Transmission frame, int station, LossCause cause) {}

        @Override
        public void onOutOfReach(Transmission frame) {}

        private void addMessage(MessageReport message) {
            add(message.state().name(), message.finishedNanos() == null ? -1 : message.finishedNanos());
            for (MessageReport.MemberClaim member : message.members()) {
                add(member.claim().name(), member.address());
                add(member.reason().name(), 0);
            }
            message.deliveries().forEach(delivery -> add(delivery.name(), delivery.nanos()));
        }

        private void addResult(RunResult result) {
            add(result.airDigest(), result.total().deliveries().corrupt());
            result.total().repeats().forEach(count -> add("repeats", count));
            Double dataFrames = result.total().dataFramesPerMessage();
            add("data", dataFrames == null ? -1 : Math.round(1e6 * dataFrames));
            for (RunResult.StationResult station : result.stations()) {
                for (Counter counter : Counter.values()) {
                    long count = station.counters().getOrDefault(counter, 0L);
                    if (count != 0) {
                        add(counter.name(), count);
                    }
                }
            }
        }

        private void add(String name, long value) {
            hash = mix(mix(hash + name.hashCode()) + value);
        }

        private static long mix(long value) {
            return (value ^ value >>> 32) * 0x9E37_79B9_7F4A_7C15L;
        }
    }
}
