package org.rollcall.conformance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.conformance.Runs;
import org.rollcall.conformance.check.Assumptions;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.rig.BareMedium;
import org.rollcall.conformance.rig.Reports;
import org.rollcall.hal.Capability;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.CaptureException;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureReader;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.wire.Pipe;
import org.rollcall.sim.wire.RemoteStation;
import org.rollcall.sim.wire.StationEnd;

/**
 * Jazzer targets. With {@code JAZZER_FUZZ=1} the one that {@code -Dtest} names is fuzzed for ten minutes; otherwise each
 * replays the inputs that are saved beside it, which are the seeds and what fuzzing has found.
 */
class ParserFuzzTest {
    @FuzzTest(maxDuration = "10m")
    void frame(byte[] bytes) {
        CodecOracle.check(bytes);
    }

    /** Whatever is read can be checked and written, and reads back the same. */
    @FuzzTest(maxDuration = "10m")
    void capture(byte[] bytes) throws IOException {
        List<CapturedFrame> frames = new ArrayList<>();
        try {
            readInto(frames, bytes);
        } catch (CaptureException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
        Assumptions told = new Assumptions();
        told.allHear = bytes.length % 2 == 0;
        Checker checker =
                new Checker(told, violation -> assertThat(violation.frame()).isPositive());
        frames.forEach(checker::accept);
        checker.finish();
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        frames.forEach(new CaptureWriter(copy, CaptureFormat.PCAPNG)::write);
        List<CapturedFrame> again = new ArrayList<>();
        readInto(again, copy.toByteArray());
        assertThat(again).hasSameSizeAs(frames);
        for (int i = 0; i < frames.size(); i++) {
            assertThat(again.get(i).bytes()).isEqualTo(frames.get(i).bytes());
            assertThat(again.get(i).fcs()).isEqualTo(frames.get(i).fcs());
        }
    }

    /** The same bytes go to a station as if from the medium, and to a medium as if from a station. */
    @FuzzTest(maxDuration = "10m")
    void wire(byte[] bytes) {
        StationEnd station =
                new StationEnd("a", new Pipe(Unpooled.buffer(), Unpooled.wrappedBuffer(bytes)), Runs.CATALOG);
        for (Runnable end : List.<Runnable>of(station::serve, () -> driveStation(bytes))) {
            try {
                end.run();
            } catch (RunFailure e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
    }

    /** Steps a station whose answers are these bytes, until they run out. */
    private static void driveStation(byte[] answers) {
        BareMedium air = new BareMedium(2, new Propagation.Disk(250, 250), List.of(Capability.values()), frame -> {});
        Pipe pipe = new Pipe(Unpooled.buffer(), Unpooled.wrappedBuffer(answers));
        air.medium()
                .setDriver(
                        0,
                        new RemoteStation(
                                "a", pipe, ParserFuzzTest::silence, air.medium().radio(0), new Reports()));
        for (int step = 0; step <= answers.length; step++) {
            air.step(0, () -> {});
            air.runUntil(air.nowNanos() + 30_000);
        }
    }

    private static void silence() {
        throw new RunFailure("nothing more will come");
    }

    private static void readInto(List<CapturedFrame> frames, byte[] bytes) throws IOException {
        CaptureReader reader = new CaptureReader(
                new ByteArrayInputStream(bytes), new Unwrapper(FcsPolicy.AUTO, Dissector::headerBytes));
        for (CapturedFrame frame = reader.next(); frame != null; frame = reader.next()) {
            frames.add(frame);
        }
    }
}
