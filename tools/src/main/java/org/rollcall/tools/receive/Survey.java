package org.rollcall.tools.receive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.BooleanSupplier;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.listing.Disk;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.listing.Listing;
import org.rollcall.tools.listing.Listing.Place;
import org.rollcall.tools.listing.Sha256;

/** Compares a list with the folder, so that no block is asked for that belongs to a file which is there, or is refused. */
record Survey(
        Folder folder,
        Spool spool,
        Path claims,
        boolean overwrites,
        Commits commits,
        Tally tally,
        BooleanSupplier stop) {

    /** Settles what needs no blocks, and returns the bytes of disk that the rest still needs. */
    long settle() throws IOException {
        Listing listing = spool.listing();
        Sha256 hash = new Sha256();
        long neededBytes = 0;
        SpoolFolder.remove(claims);
        for (long index = 0; index < listing.size() && !stop.getAsBoolean(); index++) {
            Place place = listing.place(index);
            Entry entry = listing.entry(place);
            try {
                if (isWanted(place, entry, hash)) {
                    neededBytes += Math.max(
                            0, entry.bytes() - spool.partOf(place).toFile().length());
                    continue;
                }
            } catch (IOException e) {
                tally.refuse(index, entry, e);
            }
            spool.mark(place, Disk.NO_STAMP, Spool.SETTLED);
            Files.deleteIfExists(spool.partOf(place));
            commits.flushIfFull();
        }
        commits.flush();
        return neededBytes;
    }

    /** Brings the map of blocks into line. It may be from an earlier try, when other files were there. */
    void chooseBlocks() throws IOException {
        Listing listing = spool.listing();
        long settledFrom = 0;
        for (long index = 0; index < listing.size(); index++) {
            Place place = listing.place(index);
            if (place.mark() != Spool.SETTLED && place.end() > place.start()) {
                spool.skip(settledFrom, place.start());
                settledFrom = place.end();
                if (!Files.exists(spool.partOf(place))) {
                    spool.want(place);
                }
            }
        }
        spool.skip(settledFrom, listing.contentBytes());
    }

    private boolean isWanted(Place place, Entry entry, Sha256 hash) throws IOException {
        Path target = folder.pathOf(entry.name());
        BasicFileAttributes present = Folder.attributesOf(target);
        if (entry.kind() != Entry.Kind.FOLDER) {
            if (present == null) {
                return true;
            }
            if (!present.isRegularFile()) {
                throw new Refused(Trouble.IN_THE_WAY);
            }
            if (overwrites) {
                claim(target);
            }
            if (present.size() != entry.bytes()
                    || !digestOf(target, entry, hash).equals(entry.digest())) {
                if (!overwrites) {
                    throw new Refused(Trouble.EXISTS);
                }
                spool.mark(place, Disk.stampOf(present), Spool.WANTED);
                return true;
            }
        }
        commits.add(new Commits.Checked(place.index(), entry, target, null, Disk.NO_STAMP));
        return false;
    }

    private String digestOf(Path file, Entry entry, Sha256 hash) throws IOException {
        hash.reset();
        try (FileChannel contents = FileChannel.open(file, READ, NOFOLLOW_LINKS)) {
            return hash.update(contents, 0, entry.bytes(), stop).finish();
        }
    }

    /**
     * One entry must not replace the file that counts for another, as {@code A} would {@code a} on some disks. An empty file
     * of the same name lets the disk itself say which names are one.
     */
    private void claim(Path target) throws IOException {
        Path marker = claims.resolve(folder.root().relativize(target));
        Files.createDirectories(requireNonNull(marker.getParent()));
        try {
            Files.createFile(marker);
        } catch (FileAlreadyExistsException e) {
            throw new Refused(Trouble.NAME_CLASH);
        }
    }
}
