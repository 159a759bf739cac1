package org.rollcall.tools.receive;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.BooleanSupplier;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.listing.Listing.Place;
import org.rollcall.tools.listing.Sha256;

/**
 * Follows the blocks through the list. It hashes and syncs each part file as it grows, so that little is left to do when the
 * last block comes. A file that fails its digest is asked for once more.
 */
final class Checking {
    private static final long SYNC_BYTES = 1 << 21;

    private final Folder folder;
    private final Spool spool;
    private final Commits commits;
    private final Tally tally;
    private final BooleanSupplier stop;
    private final Sha256 hash = new Sha256();

    private long index;
    private long heldBytes;
    private long syncedBytes;
    private boolean needsAnotherRound;

    Checking(Folder folder, Spool spool, Commits commits, Tally tally, BooleanSupplier stop) {
        this.folder = folder;
        this.spool = spool;
        this.commits = commits;
        this.tally = tally;
        this.stop = stop;
    }

    /** For a list. Goes as far as the blocks allow, and returns whether every entry has been dealt with. */
    boolean advance() throws IOException {
        while (index < spool.listing().size() && !stop.getAsBoolean()) {
            Place place = spool.listing().place(index);
            if (place.mark() != Spool.SETTLED) {
                if (!follow(place, true)) {
                    break;
                }
                conclude(place);
                commits.flushIfFull();
            }
            heldBytes = 0;
            syncedBytes = 0;
            if (++index == spool.listing().size() && needsAnotherRound) {
                needsAnotherRound = false;
                index = 0;
            }
        }
        commits.flush();
        return index == spool.listing().size();
    }

    /** For one file, which the protocol itself checks. Returns whether it has been dealt with. */
    boolean advanceAlone(boolean isChecked) throws IOException {
        Place place = spool.listing().place(0);
        if (place.mark() == Spool.SETTLED) {
            return true;
        }
        follow(place, false);
        if (isChecked) {
            commit(place, spool.listing().entry(place));
            commits.flush();
        }
        return isChecked;
    }

    private boolean follow(Place place, boolean hashes) throws IOException {
        long held = spool.heldBytesOf(place, heldBytes);
        boolean isWhole = held == place.end() - place.start();
        if (held > heldBytes || isWhole) {
            try (FileChannel part = spool.openPart(place)) {
                if (hashes) {
                    hash.update(part, heldBytes, held, stop);
                }
                if (isWhole) {
                    part.truncate(held);
                } else if (held - syncedBytes >= SYNC_BYTES) {
                    part.force(false);
                    syncedBytes = held;
                }
            }
        }
        heldBytes = held;
        return isWhole;
    }

    private void conclude(Place place) throws IOException {
        Entry entry = spool.listing().entry(place);
        if (hash.finish().equals(entry.digest())) {
            commit(place, entry);
        } else if (place.mark() == Spool.WANTED) {
            spool.mark(place, place.stamp(), Spool.WANTED_AGAIN);
            spool.want(place);
            needsAnotherRound = true;
        } else {
            spool.mark(place, place.stamp(), Spool.SETTLED);
            Files.delete(spool.partOf(place));
            tally.refuse(place.index(), entry, new Refused(Trouble.DAMAGED));
        }
    }

    private void commit(Place place, Entry entry) throws IOException {
        spool.mark(place, place.stamp(), Spool.SETTLED);
        Path part = spool.partOf(place);
        try {
            if (entry.kind() == Entry.Kind.PROGRAM) {
                letReadersRun(part);
            }
            commits.add(new Commits.Checked(place.index(), entry, folder.pathOf(entry.name()), part, place.stamp()));
        } catch (IOException e) {
            tally.refuse(place.index(), entry, e);
        }
    }

    private static void letReadersRun(Path file) {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        try {
            if (view != null) {
                String mode =
                        PosixFilePermissions.toString(view.readAttributes().permissions());
                view.setPermissions(PosixFilePermissions.fromString(mode.replaceAll("(r.)-", "$1x")));
            }
        } catch (IOException e) {
            // A disk without permissions, such as FAT, still takes the file.
        }
    }
}
