package org.rollcall.tools.receive;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.tools.listing.Disk;
import org.rollcall.tools.listing.Listing;
import org.rollcall.tools.listing.Listing.Place;

/**
 * The blocks of one transfer, as a part file for each entry. The station's thread writes them while the worker checks them.
 * A block that is held is never written again, nor is an entry that is settled, so what has been checked stays as it is.
 */
final class Spool {
    /** An entry's mark. */
    static final long WANTED = 0;

    static final long WANTED_AGAIN = 1;
    static final long SETTLED = 2;

    private final SpoolFolder folder;
    private final Offer offer;
    private final FileChannel list;
    private final FileChannel places;
    private final Listing listing;

    /** The block with which the files' contents begin. */
    private final long firstBlock;

    private @Nullable BlockMap map;

    /** The entry that was last written to, and its part file if it is wanted. */
    private @Nullable Place place;

    private @Nullable FileChannel part;

    Spool(SpoolFolder folder, Offer offer) throws IOException {
        this.folder = folder;
        this.offer = offer;
        list = folder.open("list");
        places = folder.open("places");
        listing = new Listing(list, places);
        firstBlock = offer.isList ? offer.headBlocks() : 0;
    }

    Listing listing() {
        return listing;
    }

    Path partOf(Place entry) {
        return folder.resolve(Long.toString(entry.index()));
    }

    FileChannel openPart(Place entry) throws IOException {
        return folder.open(Long.toString(entry.index()));
    }

    /** A large map takes a while to make, so the station's thread is not kept out meanwhile. */
    void openMap() throws IOException {
        try (FileChannel file = folder.open("blocks")) {
            BlockMap opened = new BlockMap(file, offer.blocks());
            synchronized (this) {
                map = opened;
            }
        }
    }

    synchronized long missing() {
        return map == null ? offer.blocks() : map.missing();
    }

    synchronized long next(long from, boolean held) {
        return requireNonNull(map).next(from, held);
    }

    synchronized boolean isHeld(long block) {
        return requireNonNull(map).isHeld(block);
    }

    /** How far an entry has come without a gap, given that it had come as far as {@code known}. */
    long heldBytesOf(Place entry, long known) {
        long position = entry.start() + known;
        long block = firstBlock + position / offer.blockBytes;
        long end = firstBlock + (entry.end() + offer.blockBytes - 1) / offer.blockBytes;
        synchronized (this) {
            while (block < end && requireNonNull(map).isHeld(block)) {
                block++;
            }
        }
        return Math.max(position, Math.min((block - firstBlock) * offer.blockBytes, entry.end())) - entry.start();
    }

    /** Asks again for every block that has a byte of this entry. */
    synchronized void want(Place entry) {
        if (entry.end() > entry.start()) {
            long end = (entry.end() + offer.blockBytes - 1) / offer.blockBytes;
            requireNonNull(map).set(firstBlock + entry.start() / offer.blockBytes, firstBlock + end, false);
        }
    }

    /** Asks for no block that lies wholly in this stretch of the contents. */
    synchronized void skip(long start, long end) {
        long first = firstBlock + (start + offer.blockBytes - 1) / offer.blockBytes;
        long after = end == listing.contentBytes() ? offer.blocks() : firstBlock + end / offer.blockBytes;
        requireNonNull(map).set(first, after, true);
    }

    synchronized void discardHead() {
        requireNonNull(map).set(0, offer.headBlocks(), false);
    }

    synchronized void mark(Place entry, long stamp, long mark) throws IOException {
        if (place != null && place.index() == entry.index()) {
            closePart();
        }
        listing.note(entry.index(), stamp, mark);
    }

    /** The bytes go first and the bit after, so a kill between them only costs the block. */
    synchronized void write(long block, ByteBuffer bytes) throws IOException {
        if (isHeld(block)) {
            return;
        }
        if (block < firstBlock) {
            Disk.write(list, bytes, block * offer.blockBytes);
        } else {
            writeContents((block - firstBlock) * offer.blockBytes, bytes);
        }
        requireNonNull(map).set(block, block + 1, true);
    }

    synchronized void readHead(long position, ByteBuffer into) throws IOException {
        if (!offer.isList) {
            turnTo(position);
        }
        Disk.read(offer.isList ? list : requireNonNull(part), into, position);
    }

    /** What is unfinished stays for another try, unless there is nothing of it. */
    synchronized void close(boolean isFinished) throws IOException {
        try (list;
                places) {
            closePart();
        } finally {
            boolean hasBlocks =
                    map == null ? folder.resolve("blocks").toFile().exists() : map.missing() < offer.blocks();
            folder.close(!isFinished && hasBlocks);
        }
    }

    private void writeContents(long start, ByteBuffer bytes) throws IOException {
        int limit = bytes.limit();
        long end = start + bytes.remaining();
        for (long position = start; position < end; ) {
            Place entry = turnTo(position);
            int length = (int) (Math.min(end, entry.end()) - position);
            int after = bytes.position() + length;
            if (part != null) {
                Disk.write(part, bytes.limit(after), position - entry.start());
            }
            bytes.limit(limit).position(after);
            position += length;
        }
    }

    private Place turnTo(long position) throws IOException {
        if (place != null && position >= place.start() && position < place.end()) {
            return place;
        }
        Place entry = listing.placeOf(position, place == null ? 0 : place.index() + 1);
        closePart();
        part = entry.mark() == SETTLED ? null : openPart(entry);
        place = entry;
        return entry;
    }

    private void closePart() throws IOException {
        FileChannel open = part;
        part = null;
        place = null;
        if (open != null) {
            open.close();
        }
    }
}
