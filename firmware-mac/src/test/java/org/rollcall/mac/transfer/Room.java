package org.rollcall.mac.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.transfer.Recipient.Contact;

/** Senders and receivers of files, on packet radios with a board's frames, in virtual time. Station n is called rn. */
final class Room {
    static final int FRAME_BYTES = 250;
    static final int QUEUE_BLOCKS = 256;
    static final long PATIENCE_NANOS = 10 * SECOND;

    final PacketAir air;
    final List<MemoryStore> stores = new ArrayList<>();

    private final int frameBytes;

    Room(int stations, long seed) {
        this(stations, seed, FRAME_BYTES);
    }

    Room(int stations, long seed, int frameBytes) {
        this.frameBytes = frameBytes;
        air = new PacketAir(new RollcallDescriptor(), stations, seed);
        air.largestFrameBytes = frameBytes;
        for (PacketNode node : air.nodes()) {
            node.groups.clear();
            node.config.queueCapacity = QUEUE_BLOCKS + 4;
            node.config.maxMessageBytes = Rollcall.wholeBytes(frameBytes);
            stores.add(new MemoryStore());
        }
    }

    /** Makes a receiver of every station but the first. */
    Room withReceivers() {
        IntStream.range(1, stores.size()).forEach(this::receive);
        return this;
    }

    FileReceiver receive(int station) {
        return receive(station, "r" + station);
    }

    /** Begins a new life, at a new address as on a PC. */
    FileReceiver receive(int station, String name) {
        air.node(station).config.address += 0x100;
        return receiveAtSameAddress(station, name);
    }

    FileReceiver receiveAtSameAddress(int station, String name) {
        PacketNode node = air.node(station);
        FileReceiver receiver =
                new FileReceiver(bytesOf(name), stores.get(station), new JdkHash(), node.config.maxMessageBytes, 1024);
        node.restart();
        receiver.start(node.station());
        new Loop(node, receiver, receiver::poll).wake();
        return receiver;
    }

    FileSender send(Parcel parcel, String... expected) {
        return send(0, parcel, parcel, expected);
    }

    FileSender send(int station, Parcel parcel, FileSource source, String... expected) {
        PacketNode node = air.node(station);
        FileSender sender =
                new FileSender(parcel.offer, source, Math.max(16, stores.size()), QUEUE_BLOCKS, PATIENCE_NANOS);
        for (String name : expected) {
            assertThat(sender.expect(bytesOf(name))).isTrue();
        }
        node.config.address += 0x100;
        node.restart();
        sender.start(node.station(), Rollcall.streamBytes(frameBytes), air.nowNanos());
        new Loop(node, sender, sender::poll).wake();
        return sender;
    }

    void kill(int station) {
        air.node(station).switchOff();
        air.node(station).program = null;
    }

    void finish(FileSender sender) {
        assertThat(air.runUntil(sender::isDone, 120 * SECOND))
                .as("the sender ends")
                .isTrue();
    }

    void runUntilHeld(int station, long blocks) {
        assertThat(air.runUntil(() -> stores.get(station).held.cardinality() >= blocks, 60 * SECOND))
                .isTrue();
    }

    static List<Recipient> rowsOf(FileSender sender, String name) {
        return IntStream.range(0, sender.recipients().size())
                .mapToObj(sender.recipients()::get)
                .filter(row -> row.contact() != Contact.REPLACED && row.isNamed(bytesOf(name), bytesOf(name).length))
                .toList();
    }

    static Recipient rowOf(FileSender sender, String name) {
        assertThat(rowsOf(sender, name)).hasSize(1);
        return rowsOf(sender, name).get(0);
    }

    private static byte[] bytesOf(String name) {
        return name.getBytes(StandardCharsets.UTF_8);
    }

    /** Polls a program only when its station has told it something, or at the time that it asked for. */
    private final class Loop implements StationListener {
        private final PacketNode node;
        private final StationListener program;
        private final LongUnaryOperator poll;
        private long dueNanos = Clock.NEVER;

        Loop(PacketNode node, StationListener program, LongUnaryOperator poll) {
            this.node = node;
            this.program = program;
            this.poll = poll;
            node.program = this;
        }

        @Override
        public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
            program.onDelivered(source, destination, bytes, offset, length);
            wake();
        }

        @Override
        public void onOutcome(Outcome outcome) {
            program.onOutcome(outcome);
            wake();
        }

        void wake() {
            wakeAt(air.nowNanos());
        }

        private void wakeAt(long atNanos) {
            if (atNanos < dueNanos) {
                dueNanos = atNanos;
                air.at(atNanos, () -> {
                    if (dueNanos == atNanos && node.program == this) {
                        dueNanos = Clock.NEVER;
                        wakeAt(poll.applyAsLong(air.nowNanos()));
                    }
                });
            }
        }
    }
}
