package org.rollcall.mac.probe;

import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.transfer.FileReceiver;
import org.rollcall.mac.transfer.FileSender;
import org.rollcall.mac.transfer.FileSource;
import org.rollcall.mac.transfer.FileStore;
import org.rollcall.mac.transfer.Hash;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Progress;
import org.rollcall.mac.transfer.Stage;

/** A file's transfer between the stations of a {@link PacketProbe}. */
final class TransferProbe implements FileSource {
    private static final int BLOCKS = 100;
    private static final int BLOCK_BYTES = 192;
    private static final int MOST_TICKS = 20_000;

    /** Blocks that have been stored. */
    int deliveries;

    private final FileSender sender;
    private final FileReceiver[] receivers = new FileReceiver[PacketProbe.STATIONS - 1];
    private final PacketProbe air;

    TransferProbe() {
        Offer offer = new Offer();
        offer.headBytes = BLOCKS * BLOCK_BYTES;
        sender = new FileSender(offer, this, receivers.length, 3, 1_000_000_000L);
        for (int i = 0; i < receivers.length; i++) {
            Flash flash = new Flash();
            receivers[i] = new FileReceiver(new byte[] {(byte) ('a' + i)}, flash, flash, 200, 256);
        }
        air = new PacketProbe(new RollcallDescriptor(), false, i -> i == 0 ? sender : receivers[i - 1]);
    }

    void run() {
        sender.start(air.stations[0], BLOCK_BYTES + 1, 0);
        for (int i = 0; i < receivers.length; i++) {
            receivers[i].start(air.stations[i + 1]);
        }
        for (int tick = 0; tick < MOST_TICKS && !sender.isDone(); tick++) {
            long nowNanos = air.tick();
            sender.poll(nowNanos);
            for (FileReceiver receiver : receivers) {
                receiver.poll(nowNanos);
            }
        }
        deliveries = sender.recipients().allHaveEverything() ? deliveries : 0;
    }

    @Override
    public boolean read(long block, byte[] into, int offset, int length) {
        return true;
    }

    /** It keeps only which blocks it has. The JDK's hash allocates, and a chip's does not, so every digest is zeros. */
    private final class Flash implements FileStore, Hash {
        private final boolean[] held = new boolean[BLOCKS];
        private int missing = BLOCKS;
        private boolean isKept;

        @Override
        public void open(Offer offer) {}

        @Override
        public void describe(Progress progress) {
            progress.stage = isKept ? Stage.STORED : Stage.RECEIVING;
            progress.missingBlocks = missing;
        }

        @Override
        public long nextMissing(long from) {
            return from < BLOCKS && held[(int) from] ? nextMissing(from + 1) : from;
        }

        @Override
        public long nextHeld(long from) {
            return from < BLOCKS && !held[(int) from] ? nextHeld(from + 1) : from;
        }

        @Override
        public boolean isMissing(long block) {
            return !held[(int) block];
        }

        @Override
        public void write(long block, byte[] bytes, int offset, int length) {
            held[(int) block] = true;
            missing--;
            deliveries++;
        }

        @Override
        public boolean readHead(long position, byte[] into, int length) {
            return true;
        }

        @Override
        public void discard() {
            throw new AssertionError("the digest is right");
        }

        @Override
        public void keep() {
            isKept = true;
        }

        @Override
        public void close() {}

        @Override
        public void reset() {}

        @Override
        public void update(byte[] bytes, int length) {}

        @Override
        public void finish(byte[] digest) {
            for (int i = 0; i < BYTES; i++) {
                digest[i] = 0;
            }
        }
    }
}
