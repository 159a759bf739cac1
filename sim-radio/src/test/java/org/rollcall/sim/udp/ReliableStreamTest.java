package org.rollcall.sim.udp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReliableStreamTest {
    private long nowNanos;

    @Property(seed = "1", tries = 40)
    void bytesArriveOnceAndInOrderDespiteLossDuplicationAndReordering(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<ByteBuf>> inFlight = List.of(new ArrayList<>(), new ArrayList<>());
        List<ReliableStream> ends = List.of(
                new ReliableStream(1, (from, datagram) -> inFlight.get(1).add(datagram.copy()), () -> nowNanos),
                new ReliableStream(1, (from, datagram) -> inFlight.get(0).add(datagram.copy()), () -> nowNanos));
        List<ByteBuf> written = List.of(Unpooled.buffer(), Unpooled.buffer());
        for (int step = 0; step < 20 || !ends.stream().allMatch(ReliableStream::isSettled); step++) {
            assertThat(step).isLessThan(20_000);
            int side = step % 2;
            if (step < 20) {
                byte[] bytes = new byte[random.nextInt(step == 4 ? 100_000 : 3000)];
                random.nextBytes(bytes);
                written.get(side).writeBytes(bytes);
                ends.get(side).outgoing().writeBytes(bytes);
                ends.get(side).flush();
            }
            List<ByteBuf> arriving = inFlight.get(side);
            while (!arriving.isEmpty()) {
                int pick = random.nextInt(10) == 0 ? random.nextInt(arriving.size()) : 0;
                ByteBuf datagram = random.nextInt(10) == 0 ? arriving.get(pick) : arriving.remove(pick);
                assertThat(datagram.readableBytes()).isLessThanOrEqualTo(1280 - 48);
                if (random.nextInt(10) > 0) {
                    ends.get(side).receive(datagram);
                }
            }
            nowNanos += ReliableStream.TICK_NANOS;
            ends.get(side).tick();
        }
        assertThat(ends.get(0).incoming()).isEqualTo(written.get(1));
        assertThat(ends.get(1).incoming()).isEqualTo(written.get(0));
    }

    @Property(seed = "1", tries = 50)
    void noDatagramMakesItThrowOrSendBytesThatWereNeverWritten(@ForAll long seed) {
        Random random = new Random(seed);
        ReliableStream stream = new ReliableStream(
                1,
                (from, sent) -> assertThat(Datagram.offset(sent) + sent.readableBytes() - 16)
                        .isBetween(0, 5000),
                () -> nowNanos);
        stream.outgoing().writeZero(5000);
        stream.flush();
        IntSupplier place = () -> random.nextBoolean() ? random.nextInt() : random.nextInt(6000) - 500;
        for (int i = 0; i < 200; i++) {
            stream.receive(Datagram.writeHeader(Unpooled.buffer(), 0, 1, place.getAsInt(), place.getAsInt())
                    .writeZero(random.nextInt(2000)));
            nowNanos += ReliableStream.TICK_NANOS;
            stream.tick();
        }
    }

    @Test
    void anIdleEndShowsThatItIsAlive() {
        List<Integer> lengths = new ArrayList<>();
        ReliableStream stream =
                new ReliableStream(1, (from, datagram) -> lengths.add(datagram.readableBytes()), () -> nowNanos);
        for (; nowNanos <= 1_000_000_000; nowNanos += ReliableStream.TICK_NANOS) {
            stream.tick();
        }
        assertThat(lengths).containsExactly(16, 16, 16, 16);
    }
}
