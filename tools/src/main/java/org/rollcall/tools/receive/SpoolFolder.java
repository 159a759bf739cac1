package org.rollcall.tools.receive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.listing.Disk;

/**
 * The locked folder of one unfinished transfer. It is named after the offer's name, and says which contents it is for, so a
 * new version of a file clears away what had come of the old one.
 */
final class SpoolFolder {
    private static final String IDENTITY = "offer";

    private final Path path;
    private final FileChannel identity;

    SpoolFolder(Folder folder, Offer offer) throws IOException {
        String name = Digests.shortened(Digests.ofText(HexFormat.of().formatHex(offer.name, 0, offer.nameLength)));
        path = folder.root().resolve(Disk.UNFINISHED).resolve(name);
        folder.makeFolder(path);
        identity = open(IDENTITY);
        try {
            lock();
            claimFor(offer);
        } catch (IOException e) {
            identity.close();
            throw e;
        }
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    FileChannel open(String name) throws IOException {
        return FileChannel.open(resolve(name), CREATE, READ, WRITE, NOFOLLOW_LINKS);
    }

    /** Removes a file, or a folder with all that it holds. */
    static void remove(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                for (Path child : children) {
                    remove(child);
                }
            }
        }
        Files.deleteIfExists(path);
    }

    void close(boolean isKept) throws IOException {
        try (identity) {
            if (!isKept) {
                remove(path);
                Files.deleteIfExists(requireNonNull(path.getParent()));
            }
        } catch (DirectoryNotEmptyException e) {
            // Other transfers are unfinished.
        }
    }

    private void lock() throws Refused {
        try {
            if (identity.tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException e) {
            // The other receiver is in this process.
        } catch (IOException e) {
            // Some disks have no locks.
            return;
        }
        throw new Refused(Trouble.IN_USE);
    }

    private void claimFor(Offer offer) throws IOException {
        ByteBuffer wanted = StandardCharsets.US_ASCII.encode(String.join(
                " ",
                offer.isList ? "list" : "file",
                HexFormat.of().formatHex(offer.digest),
                Long.toString(offer.headBytes),
                Long.toString(offer.bodyBytes),
                Integer.toString(offer.blockBytes),
                "\n"));
        ByteBuffer found = ByteBuffer.allocate(wanted.remaining());
        Disk.read(identity, found, 0);
        if (!found.flip().equals(wanted)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path, child -> !child.endsWith(IDENTITY))) {
                for (Path child : children) {
                    remove(child);
                }
            }
            Disk.write(identity.truncate(0), wanted, 0);
        }
    }
}
