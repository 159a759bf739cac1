package org.rollcall.tools.send;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.listing.Disk;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.listing.Listing;
import org.rollcall.tools.listing.Sha256;
import org.rollcall.tools.listing.Wording;
import org.rollcall.tools.scenario.BadInput;

/** Lists files with their digests. It follows a link that the user names, and none that it finds in a folder. */
final class Walk {
    private final Listing listing;
    private final Consumer<String> warnings;
    private final BooleanSupplier stop;
    private final Sha256 hash = new Sha256();

    Walk(Listing listing, Consumer<String> warnings, BooleanSupplier stop) {
        this.listing = listing;
        this.warnings = warnings;
        this.stop = stop;
    }

    void addRoot(Path path, String name) {
        if (!add(path, name)) {
            throw new BadInput(shown(path) + ": it is neither a file nor a folder; copy it to a file, and send that");
        }
    }

    /** Returns false for what cannot be sent. */
    private boolean add(Path path, String name, LinkOption... options) {
        if (name.getBytes(StandardCharsets.UTF_8).length > Entry.MAX_NAME_BYTES) {
            throw new BadInput(shown(path) + ": the path is too long to send; send a folder further down");
        }
        try {
            boolean isPosix = path.getFileSystem().supportedFileAttributeViews().contains("posix");
            BasicFileAttributes file = isPosix
                    ? Files.readAttributes(path, PosixFileAttributes.class, options)
                    : Files.readAttributes(path, BasicFileAttributes.class, options);
            if (file.isDirectory()) {
                addFolder(path, name);
            } else if (file.isRegularFile()) {
                addFile(path, name, file);
            }
            return file.isDirectory() || file.isRegularFile();
        } catch (DirectoryIteratorException e) {
            throw unreadable(path, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private void addFile(Path path, String name, BasicFileAttributes file) throws IOException {
        boolean isProgram = file instanceof PosixFileAttributes posix
                && posix.permissions().contains(PosixFilePermission.OWNER_EXECUTE);
        try (FileChannel contents = FileChannel.open(path)) {
            String digest = hash.update(contents, 0, file.size(), stop).finish();
            list(
                    new Entry(isProgram ? Entry.Kind.PROGRAM : Entry.Kind.FILE, name, file.size(), digest),
                    Disk.stampOf(file));
        }
    }

    private void addFolder(Path path, String name) throws IOException {
        long before = listing.size();
        try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
            for (Path child : children) {
                String part = String.valueOf(child.getFileName());
                if (!isText(path, part, child)) {
                    throw new BadInput(shown(child) + ": its name is not valid text in this locale; rename it");
                }
                if (part.equals(Disk.UNFINISHED)) {
                    warnings.accept(shown(child)
                            + " is left out: receivers keep that name for unfinished files; rename it to send it");
                } else if (!add(child, name + "/" + part, LinkOption.NOFOLLOW_LINKS)) {
                    warnings.accept(shown(child) + " is left out: only files and folders are sent, and no links");
                }
            }
        }
        if (listing.size() == before) {
            list(Entry.ofFolder(name), Disk.NO_STAMP);
        }
    }

    private void list(Entry entry, long stamp) {
        try {
            listing.add(entry, stamp);
        } catch (IOException e) {
            throw cannotKeepList(e);
        }
    }

    static RunFailure cannotKeepList(IOException cause) {
        return new RunFailure(
                "cannot keep the list of files in " + System.getProperty("java.io.tmpdir") + ": "
                        + BadInput.describe(cause)
                        + "; make room, or name another folder with ROLLCALL_JAVA_OPTS=-Djava.io.tmpdir=DIR",
                cause);
    }

    private static boolean isText(Path folder, String part, Path child) {
        try {
            return folder.resolve(part).equals(child);
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static BadInput unreadable(Path path, IOException cause) {
        return new BadInput(shown(path) + ": cannot read it: " + BadInput.describe(cause) + "; check the path", cause);
    }

    private static String shown(Path path) {
        return Wording.shown(path.toString());
    }
}
