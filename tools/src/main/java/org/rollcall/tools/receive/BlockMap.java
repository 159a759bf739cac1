package org.rollcall.tools.receive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import org.rollcall.tools.listing.Disk;

/** A bit for each block that is held. It is a mapped file, so it takes no heap and outlasts a kill. */
final class BlockMap {
    /** The most that one mapping holds: 20 TB in blocks of 1,400 bytes. */
    static final long MAX_BLOCKS = (Integer.MAX_VALUE / Long.BYTES) * (long) Long.SIZE;

    private static final int FILL_BYTES = 1 << 16;

    private final LongBuffer words;
    private final long blocks;
    private long missing;

    BlockMap(FileChannel file, long blocks) throws IOException {
        this.blocks = blocks;
        long bytes = bytesFor(blocks);
        // A store to a hole in a mapped file would crash the process when the disk is full.
        for (long at = file.size(); at < bytes; at += FILL_BYTES) {
            Disk.write(file, ByteBuffer.allocate((int) Math.min(FILL_BYTES, bytes - at)), at);
        }
        words = file.map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer();
        for (long block = next(0, false); block < blocks; ) {
            long end = next(block, true);
            missing += end - block;
            block = next(end, false);
        }
    }

    static long bytesFor(long blocks) {
        return (blocks + Long.SIZE - 1) / Long.SIZE * Long.BYTES;
    }

    long missing() {
        return missing;
    }

    boolean isHeld(long block) {
        return (words.get((int) (block / Long.SIZE)) >>> block & 1) != 0;
    }

    void set(long from, long to, boolean held) {
        for (long block = from; block < to; block++) {
            if (isHeld(block) != held) {
                int word = (int) (block / Long.SIZE);
                words.put(word, words.get(word) ^ 1L << block);
                missing += held ? -1 : 1;
            }
        }
    }

    /** The first block from this one on that is held, or that is not; the number of blocks if there is none. */
    long next(long from, boolean held) {
        for (long block = from; block < blocks; block += Long.SIZE - block % Long.SIZE) {
            long word = words.get((int) (block / Long.SIZE));
            long found = (held ? word : ~word) >>> block;
            if (found != 0) {
                return Math.min(blocks, block + Long.numberOfTrailingZeros(found));
            }
        }
        return blocks;
    }
}
