package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.conformance.fuzz.FrameGenerator;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.host.RandomStream;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.wire.Pipe;
import org.rollcall.sim.wire.Records;
import org.rollcall.sim.wire.RemoteStation;
import org.rollcall.sim.wire.StationEnd;

/** The host build under AddressSanitizer and UBSan. It gets what a JVM station got, forgeries too, and must answer alike. */
@CiOnly
class SanitizedTest {
    private static final int FRAMES = Runs.LONG ? 1_000_000 : 200_000;
    private static final int RECEIVED = 0x13;
    private static final int SUBFRAME = 0x1B;
    private static final int DELIVERED = 0xA1;
    private static final int END = 0x01;

    private final ByteBuf asked = Unpooled.buffer();
    private final ByteBuf answered = Unpooled.buffer();
    private final RandomStream random = new RandomStream(1);

    /** What {@code fuzz --corpus} writes begins with this generator's frames. */
    private final FrameGenerator corpus = new FrameGenerator(1);

    private final FrameGenerator mutator = new FrameGenerator(2);
    private int frames;

    @TempDir
    Path folder;

    @Test
    void framesWithTheFuzzCorpusAmongThemFindNothing() throws Exception {

        String program = Ports.build("--modern", "sanitized");
        List<String> protocols = Runs.CATALOG.ids();
        for (int done = 1; done <= protocols.size(); done++) {
            String protocol = protocols.get(done - 1);
            while (frames < (long) FRAMES * done / protocols.size()) {
                run(RandomScenario.from(random::nextInt), protocol);
                run(Runs.fittedTo(protocol, RandomScenario.modern(random::nextInt, 0)), protocol);
            }
            Path input = Files.write(
                    folder.resolve("in"),
                    ByteBufUtil.getBytes(asked.writeByte(END).writeMediumLE(0)));
            Process process = new ProcessBuilder(program)
                    .redirectInput(input.toFile())
                    .redirectError(folder.resolve("err").toFile())
                    .start();
            ByteBuf output = Unpooled.wrappedBuffer(process.getInputStream().readAllBytes());
            assertThat(process.waitFor())
                    .as(protocol + ": " + Files.readString(folder.resolve("err")))
                    .isZero();
            for (boolean deliveries : List.of(false, true)) {
                assertThat(Arrays.mismatch(only(output, deliveries), only(answered, deliveries)))
                        .as(protocol + ": the first byte that differs")
                        .isEqualTo(-1);
            }
            asked.clear();
            answered.clear();
        }
    }

    /** A station that learns takes forged addresses for neighbours, and may then lack the room that the run counts on. */
    private void run(Scenario scenario, String protocol) {
        try {
            Simulation.run(scenario, Runs.workable(protocol, scenario), this::connect, Observers.NONE);
        } catch (RunFailure failure) {
            assertThat(failure).hasMessageEndingWith("table_full");
            assertThat(scenario.mac().membership().isLearnt()).isTrue();
        }
    }

    private Fleet.Connection connect(String name, SimRadio radio, HostListener listener) {
        if (!name.equals("a")) {
            return Fleet.inProcess(Runs.CATALOG).connect(name, radio, listener);
        }
        Pipe medium = new Pipe();
        Pipe forged = new Pipe(medium.incoming(), Unpooled.buffer());
        StationEnd station = new StationEnd(name, forged, Runs.CATALOG);
        Records.readHello(medium.incoming());
        Runnable serve = () -> {
            forge(medium.outgoing(), forged.incoming().clear());
            asked.writeBytes(forged.incoming().duplicate());
            medium.incoming().discardReadBytes();
            station.serve();
            answered.writeBytes(medium.incoming().duplicate());
        };
        return new RemoteStation(name, medium, serve, radio, listener).connection();
    }

    private void forge(ByteBuf from, ByteBuf to) {
        while (from.isReadable()) {
            int type = from.readUnsignedByte();
            ByteBuf body = from.readSlice(from.readUnsignedMediumLE());
            if ((type == RECEIVED || type == SUBFRAME) && frames++ % 4 == 0) {
                byte[] frame = ByteBufUtil.getBytes(body.readSlice(body.readUnsignedShortLE()));
                frame = random.nextInt(2) == 0 ? corpus.next() : mutator.mutate(frame);
                body = Unpooled.buffer()
                        .writeShortLE(frame.length)
                        .writeBytes(frame)
                        .writeBytes(body);
            }
            to.writeByte(type).writeMediumLE(body.readableBytes()).writeBytes(body);
        }
        from.clear();
    }

    /** The library hands a message up after it has armed the reply, so deliveries are compared apart. */
    private static byte[] only(ByteBuf records, boolean deliveries) {
        ByteBuf kept = Unpooled.buffer();
        for (ByteBuf in = records.duplicate(); in.isReadable(); ) {
            ByteBuf record = in.readSlice(4 + in.getUnsignedMediumLE(in.readerIndex() + 1));
            if ((record.getUnsignedByte(0) == DELIVERED) == deliveries) {
                kept.writeBytes(record);
            }
        }
        return ByteBufUtil.getBytes(kept);
    }
}
