package org.rollcall.tools.listing;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.rollcall.mac.transfer.Offer;

/**
 * The entries of a transfer. They are in one file as they are sent, and a second file says where each one is, so memory does
 * not grow with their number. The caller owns both files.
 */
public final class Listing {
    private static final int PLACE_BYTES = 5 * Long.BYTES;
    private static final int NOTES_OFFSET = 3 * Long.BYTES;

    /** The list is not one that this version can read. */
    public static final class Malformed extends IOException {
        private static final long serialVersionUID = 1;
    }

    /**
     * Where an entry is, and two numbers that its user keeps with it.
     *
     * @param start where its bytes begin, in the contents of all the files
     */
    public record Place(long index, long listOffset, long start, long end, long stamp, long mark) {}

    private final FileChannel list;
    private final FileChannel places;
    private long size;
    private long listBytes;
    private long contentBytes;

    public Listing(FileChannel list, FileChannel places) {
        this.list = list;
        this.places = places;
    }

    public long size() {
        return size;
    }

    public long listBytes() {
        return listBytes;
    }

    public long contentBytes() {
        return contentBytes;
    }

    public void add(Entry entry, long stamp) throws IOException {
        ByteBuffer bytes = entry.encode();
        Disk.write(list, bytes, listBytes);
        addPlace(bytes.limit(), entry.bytes(), stamp);
    }

    /** Takes in a list that is in its file already. It must have the sizes that were offered. */
    public void load(long offeredListBytes, long offeredContentBytes) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(list.position(0))));
        try {
            while (listBytes < offeredListBytes && contentBytes <= Offer.MAX_BYTES) {
                byte[] bytes = nextEntryOf(in);
                addPlace(bytes.length, parse(bytes).bytes(), Disk.NO_STAMP);
            }
        } catch (EOFException e) {
            throw new Malformed();
        }
        if (listBytes != offeredListBytes || contentBytes != offeredContentBytes) {
            throw new Malformed();
        }
    }

    public Place place(long index) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(PLACE_BYTES);
        Disk.read(places, bytes, index * PLACE_BYTES);
        bytes.flip();
        return new Place(index, bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong());
    }

    /** The entry that holds this byte of the contents. It is found at once if it is the one guessed. */
    public Place placeOf(long position, long guess) throws IOException {
        long low = 0;
        long high = size - 1;
        for (long index = Math.min(guess, high); low <= high; index = (low + high) >>> 1) {
            Place place = place(index);
            if (position < place.start()) {
                high = index - 1;
            } else if (position >= place.end()) {
                low = index + 1;
            } else {
                return place;
            }
        }
        throw new Malformed();
    }

    public Entry entry(Place place) throws IOException {
        long end = place.index() + 1 < size ? place(place.index() + 1).listOffset() : listBytes;
        ByteBuffer bytes = ByteBuffer.allocate((int) (end - place.listOffset()));
        Disk.read(list, bytes, place.listOffset());
        return parse(bytes.array());
    }

    public void note(long index, long stamp, long mark) throws IOException {
        ByteBuffer notes = ByteBuffer.allocate(2 * Long.BYTES).putLong(stamp).putLong(mark);
        Disk.write(places, notes.flip(), index * PLACE_BYTES + NOTES_OFFSET);
    }

    private static byte[] nextEntryOf(DataInputStream in) throws IOException {
        in.mark(Entry.FIXED_BYTES);
        in.skipNBytes(Entry.FIXED_BYTES - Short.BYTES);
        int nameBytes = Short.toUnsignedInt(Short.reverseBytes(in.readShort()));
        in.reset();
        byte[] bytes = new byte[Entry.FIXED_BYTES + nameBytes];
        in.readFully(bytes);
        return bytes;
    }

    private static Entry parse(byte[] bytes) throws IOException {
        return Entry.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    }

    private void addPlace(int entryBytes, long fileBytes, long stamp) throws IOException {
        ByteBuffer place = ByteBuffer.allocate(PLACE_BYTES)
                .putLong(listBytes)
                .putLong(contentBytes)
                .putLong(contentBytes + fileBytes)
                .putLong(stamp)
                .putLong(0);
        Disk.write(places, place.flip(), size++ * PLACE_BYTES);
        listBytes += entryBytes;
        contentBytes += fileBytes;
    }
}
