package org.rollcall.tools.receive;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.frame.Fcs;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.transfer.FileReceiver;
import org.rollcall.mac.transfer.FileSender;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.listing.Sha256;

/**
 * Jazzer targets for the file protocol. With {@code JAZZER_FUZZ=1} the one that {@code -Dtest} names is fuzzed; otherwise each
 * replays the inputs that are saved beside it.
 */
class TransferFuzzTest {
    private static final int TRANSFER = 0x1234_5678;
    private static final long OWN = 0x0200_0000_0001L;
    private static final long[] DESTINATIONS = {0x3BA3_F8F0_0001L, OWN, 0x3BA3_F8E4_5678L};
    private static final int MESSAGE_BYTES = 300;
    private static final int MOST_BYTES = 10_000;

    /**
     * The input is messages, each after a byte that says where it goes, from whom and how late, and a byte of length. Offers
     * and reports are given their CRC. Nothing may throw, and whatever is stored lies in the folder and has its digest.
     */
    @FuzzTest(maxDuration = "10m")
    void messages(byte[] input) throws IOException {
        Path top = Files.createTempDirectory("rollcall-fuzz");
        try {
            Path into = Files.createDirectories(top.resolve("above/into"));
            FolderStore store = new FolderStore(
                    into, new FolderStore.Settings(true, Runnable::run, Runnable::run), new Auditor(into));
            FileReceiver receiver = new FileReceiver(new byte[] {'r'}, store, new Sha256(), MESSAGE_BYTES, 64);
            receiver.start(stationOf(receiver));
            FileSender sender = newSender();
            long nowNanos = 0;
            for (int at = 0; at + 2 <= input.length; at += 2 + (input[at + 1] & 0xFF)) {
                int kind = (input[at] & 0xF) % DESTINATIONS.length;
                int length = input[at + 1] & 0xFF;
                byte[] message = Arrays.copyOfRange(input, at + 2, at + 2 + length + Phy.FCS_BYTES);
                length = kind == 2 ? length : Fcs.append(message, length);
                long source = OWN + 1 + (input[at] >> 4 & 3);
                nowNanos += (input[at] >> 6 & 3) * 1_000_000_000L;
                if (!isHuge(message)) {
                    receiver.onDelivered(source, DESTINATIONS[kind], message, 0, length);
                }
                sender.onDelivered(source, DESTINATIONS[kind], message, 0, length);
                sender.poll(nowNanos);
                for (int polls = 0; receiver.poll(nowNanos) <= nowNanos; polls++) {
                    assertThat(polls).as("polls at one instant").isLessThan(MOST_BYTES);
                }
            }
            receiver.leave();
            assertNothingOutside(top);
        } finally {
            SpoolFolder.remove(top);
        }
    }

    /** The input is a list whose digest is right. Its files hold zeros. */
    @FuzzTest(maxDuration = "10m")
    void list(byte[] input) throws IOException {
        Path top = Files.createTempDirectory("rollcall-fuzz");
        try {
            Path into = Files.createDirectories(top.resolve("above/into"));
            Delivery delivery = Delivery.ofList(into, input.length % 2 == 0, input, new byte[contentBytesOf(input)])
                    .finish();
            assertThat(delivery.stored)
                    .allSatisfy(name -> assertThat(into.resolve(name)).exists());
            assertNothingOutside(top);
        } finally {
            SpoolFolder.remove(top);
        }
    }

    private static void assertNothingOutside(Path top) throws IOException {
        assertThat(Delivery.contentsOf(top).keySet()).allMatch(name -> name.startsWith("above/into/"));
    }

    /** An offer of gigabytes is sound, but its map of blocks would slow the search. Its sizes are its only long numbers. */
    private static boolean isHuge(byte[] message) {
        int run = 0;
        for (int i = 6; i < Math.min(message.length, 24) && message[0] == 1 && run < 3; i++) {
            run = message[i] < 0 ? run + 1 : 0;
        }
        return run == 3;
    }

    private static int contentBytesOf(byte[] list) {
        ByteBuffer bytes = ByteBuffer.wrap(list).order(ByteOrder.LITTLE_ENDIAN);
        long sum = 0;
        for (int at = 0; at + 43 <= list.length; at += 43 + Short.toUnsignedInt(bytes.getShort(at + 41))) {
            sum += bytes.getLong(at + 1);
        }
        return Math.floorMod(sum, MOST_BYTES);
    }

    private static FileSender newSender() {
        Offer offer = new Offer();
        offer.transfer = TRANSFER;
        offer.isList = true;
        offer.headBytes = 400;
        offer.bodyBytes = 4000;
        FileSender sender = new FileSender(
                offer,
                (block, into, offset, length) -> {
                    assertThat(block).isBetween(0L, offer.blocks() - 1);
                    return true;
                },
                3,
                32,
                5_000_000_000L);
        sender.start(stationOf(sender), 194, 0);
        return sender;
    }

    private static Station stationOf(StationListener listener) {
        StationConfig config = new StationConfig();
        config.address = OWN;
        config.maxMessageBytes = MESSAGE_BYTES;
        config.maxNeighbors = 4;
        RollcallDescriptor rollcall = new RollcallDescriptor();
        int[] values =
                rollcall.parameters().stream().mapToInt(Parameter::defaultValue).toArray();
        DeafRadio radio = new DeafRadio();
        return new Station(config, rollcall.create(values), radio, radio, () -> 0, listener);
    }

    private record Auditor(Path folder) implements FolderStore.Listener {
        @Override
        public void onChange() {}

        @Override
        public void onStored(Entry file, boolean isNew) {
            if (file.kind() != Entry.Kind.FOLDER) {
                assertThat(Digests.ofFile(folder.resolve(file.name()))).isEqualTo(file.digest());
            }
        }

        @Override
        public void onRefused(String name, String reason) {
            assertThat(reason).doesNotContain("exception");
        }
    }

    /** It never has room, so that the station only queues. */
    private static final class DeafRadio implements PacketRadio, Clock {
        @Override
        public Phy phy() {
            return Phy.of(Standard.DOT11A);
        }

        @Override
        public int largestFrameBytes() {
            return 400;
        }

        @Override
        public void start(long address, PacketListener listener) {}

        @Override
        public void stop() {}

        @Override
        public boolean canSend() {
            return false;
        }

        @Override
        public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
            throw new AssertionError("sent without room");
        }

        @Override
        public long nowNanos() {
            return 0;
        }

        @Override
        public void setAlarm(long atNanos) {}
    }
}
