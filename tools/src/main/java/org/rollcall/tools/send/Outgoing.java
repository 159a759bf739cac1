package org.rollcall.tools.send;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.rollcall.mac.transfer.FileSource;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.tools.listing.Disk;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.listing.Listing;
import org.rollcall.tools.listing.Listing.Place;
import org.rollcall.tools.listing.Sha256;
import org.rollcall.tools.listing.Wording;
import org.rollcall.tools.scenario.BadInput;

/**
 * The files to send, as an offer and its blocks. Their digests are taken first, so a file that changes later cannot pass
 * for whole at any receiver. Alone, such a file ends the transfer. In a list, the others go on.
 */
public final class Outgoing implements FileSource, AutoCloseable {
    private static final int READ_AHEAD_BYTES = 1 << 16;
    private static final int MOST_CHANGES_KEPT = 100;
    private static final long CHANGED = 1;

    private final Map<String, Path> roots;
    private final Consumer<String> warnings;
    private final FileChannel list;
    private final FileChannel places;
    private final Listing listing;
    private final Offer offer = new Offer();
    private final List<String> changed = new ArrayList<>();

    /** A stretch of the contents of all the files. */
    private final ByteBuffer ahead = ByteBuffer.allocate(READ_AHEAD_BYTES).limit(0);

    private long aheadStart;
    private long nextIndex;

    /** Reads every file once. */
    public Outgoing(List<Path> paths, Consumer<String> warnings, BooleanSupplier stop) {
        roots = rootsOf(paths);
        this.warnings = warnings;
        try {
            list = temporaryFile();
            places = temporaryFile();
            listing = new Listing(list, places);
            Walk walk = new Walk(listing, warnings, stop);
            roots.forEach((name, path) -> walk.addRoot(path, name));
            describe(stop);
        } catch (IOException e) {
            throw Walk.cannotKeepList(e);
        }
    }

    /** It lacks the transfer's number and the length of a block. */
    public Offer offer() {
        return offer;
    }

    /** With empty folders. */
    public long files() {
        return listing.size();
    }

    public long bytes() {
        return listing.contentBytes();
    }

    /** The first of the files that were found to have changed. */
    public List<String> changed() {
        return changed;
    }

    public String nameAt(long index) {
        try {
            return listing.entry(listing.place(index)).name();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean read(long block, byte[] into, int offset, int length) {
        long firstBlock = offer.isList ? offer.headBlocks() : 0;
        try {
            if (block < firstBlock) {
                Disk.read(list, ByteBuffer.wrap(into, offset, length), block * offer.blockBytes);
                return true;
            }
            long position = (block - firstBlock) * offer.blockBytes;
            if (position < aheadStart || position + length > aheadStart + ahead.limit()) {
                readAhead(position);
            }
            System.arraycopy(ahead.array(), (int) (position - aheadStart), into, offset, length);
            return offer.isList || changed.isEmpty();
        } catch (IOException e) {
            throw Walk.cannotKeepList(e);
        }
    }

    @Override
    public void close() {
        try (list;
                places) {
            // Closing deletes them.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readAhead(long start) throws IOException {
        aheadStart = start;
        long end = Math.min(start + READ_AHEAD_BYTES, listing.contentBytes());
        Arrays.fill(ahead.array(), (byte) 0);
        for (long position = start; position < end; ) {
            Place place = listing.placeOf(position, nextIndex);
            long after = Math.min(end, place.end());
            ahead.clear().position((int) (position - start)).limit((int) (after - start));
            String name = listing.entry(place).name();
            if (!readUnchanged(pathOf(name), place, position - place.start()) && place.mark() != CHANGED) {
                listing.note(place.index(), place.stamp(), CHANGED);
                warnings.accept(Wording.shown(name) + " changed while it was being sent");
                if (changed.size() < MOST_CHANGES_KEPT) {
                    changed.add(name);
                }
            }
            nextIndex = place.index() + (after == place.end() ? 1 : 0);
            position = after;
        }
    }

    /** What cannot be read is sent as zeros. A file that has only grown still has the bytes that were listed. */
    private boolean readUnchanged(Path path, Place place, long offset) {
        try {
            // To open a pipe that has taken the file's place would hang.
            if (!Files.isRegularFile(path)) {
                return false;
            }
            try (FileChannel file = FileChannel.open(path)) {
                Disk.read(file, ahead, offset);
            }
            return Disk.stampOf(Files.readAttributes(path, BasicFileAttributes.class)) == place.stamp();
        } catch (IOException e) {
            return false;
        }
    }

    private Path pathOf(String name) {
        String[] parts = name.split("/", 2);
        Path root = requireNonNull(roots.get(parts[0]));
        return parts.length == 1 ? root : root.resolve(parts[1]);
    }

    private void describe(BooleanSupplier stop) throws IOException {
        Entry first = listing.entry(listing.place(0));
        String label = roots.keySet().iterator().next();
        ByteBuffer name = ByteBuffer.wrap(offer.name);
        boolean fits = StandardCharsets.UTF_8
                .newEncoder()
                .encode(CharBuffer.wrap(label), name, true)
                .isUnderflow();
        offer.nameLength = name.position();
        offer.isList = listing.size() > 1
                || first.kind() == Entry.Kind.FOLDER
                || !first.name().equals(label)
                || !fits;
        offer.isExecutable = !offer.isList && first.kind() == Entry.Kind.PROGRAM;
        offer.headBytes = offer.isList ? listing.listBytes() : first.bytes();
        offer.bodyBytes = offer.isList ? listing.contentBytes() : 0;
        String digest = offer.isList
                ? new Sha256().update(list, 0, offer.headBytes, stop).finish()
                : first.digest();
        System.arraycopy(HexFormat.of().parseHex(digest), 0, offer.digest, 0, offer.digest.length);
    }

    /** Each goes under its own last name. */
    private static Map<String, Path> rootsOf(List<Path> paths) {
        Map<String, Path> roots = new LinkedHashMap<>();
        for (Path path : paths) {
            Path last = path.toAbsolutePath().normalize().getFileName();
            if (last == null || path.toString().isEmpty()) {
                throw new BadInput("\"" + path + "\" has no name to be stored under; name the files or folders in it");
            }
            Path other = roots.putIfAbsent(last.toString(), path);
            if (other != null && !other.equals(path)) {
                throw new BadInput(Wording.shown(other + " and " + path + " would both be stored as " + last)
                        + "; rename one, or send a folder that holds both");
            }
        }
        return roots;
    }

    /** It has no name once it is open, so a kill leaves nothing behind. */
    private static FileChannel temporaryFile() throws IOException {
        String name = "rollcall-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        return FileChannel.open(
                Path.of(System.getProperty("java.io.tmpdir"), name), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }
}
