package org.rollcall.tools.receive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.listing.Disk;

/** The folder that files are received into. Every name from the network becomes a path here, and nowhere else. */
final class Folder {
    private static final int MAX_PART_BYTES = 255;
    private static final boolean IS_WINDOWS = File.separatorChar == '\\';

    /** Windows takes these for devices, or drops their last character. */
    private static final Pattern NOT_ON_WINDOWS = Pattern.compile("(?i)(con|prn|aux|nul|com.|lpt.) *(\\..*)?|.*[. ]");

    private final Path root;

    Folder(Path root) {
        this.root = root.toAbsolutePath();
    }

    Path root() {
        return root;
    }

    long freeBytes() {
        return root.toFile().getUsableSpace();
    }

    /** The path of a name, which lies inside the folder and passes through no link. */
    Path pathOf(String name) throws IOException {
        Path path = root;
        boolean exists = true;
        for (String part : name.split("/", -1)) {
            BasicFileAttributes parent = exists && !path.equals(root) ? attributesOf(path) : null;
            exists = path.equals(root) || parent != null;
            if (parent != null && (!parent.isDirectory() || parent.isOther())) {
                throw new Refused(Trouble.IN_THE_WAY);
            }
            // A disk may know the spool by other names too.
            if (parent != null && root.equals(path.getParent()) && isSpool(path)) {
                throw new Refused(Trouble.BAD_NAME);
            }
            path = child(path, part);
        }
        return path;
    }

    /** Of the thing itself, even if it is a link; null if there is none. */
    static @Nullable BasicFileAttributes attributesOf(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Makes a folder inside this one, and those above it. None may be a link. */
    void makeFolder(Path path) throws IOException {
        if (path.equals(root)) {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            return;
        }
        makeFolder(requireNonNull(path.getParent()));
        try {
            if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
                Files.createDirectory(path);
            }
        } catch (FileAlreadyExistsException e) {
            if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
                throw new Refused(Trouble.IN_THE_WAY);
            }
        }
    }

    /**
     * Gives a finished file its name, in one step.
     *
     * @param replaced the stamp of the only file that it may replace, or {@link Disk#NO_STAMP}
     */
    void place(Path finished, Path target, long replaced) throws IOException {
        makeFolder(requireNonNull(target.getParent()));
        BasicFileAttributes present = attributesOf(target);
        if (present != null && Disk.stampOf(present) != replaced) {
            throw new Refused(present.isRegularFile() ? Trouble.EXISTS : Trouble.IN_THE_WAY);
        }
        try {
            Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException e) {
            placeOnOtherDisk(finished, target);
        }
    }

    private static void placeOnOtherDisk(Path finished, Path target) throws IOException {
        Path copy = target.resolveSibling(Disk.UNFINISHED);
        try {
            Files.copy(finished, copy, StandardCopyOption.REPLACE_EXISTING);
            Commits.sync(copy);
            Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
            Files.delete(finished);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private boolean isSpool(Path path) throws IOException {
        Path spool = root.resolve(Disk.UNFINISHED);
        return Files.exists(spool) && Files.isSameFile(path, spool);
    }

    private static Path child(Path parent, String part) throws Refused {
        boolean isPlain = !part.isEmpty()
                && !part.equals(".")
                && !part.equals("..")
                && !part.equalsIgnoreCase(Disk.UNFINISHED)
                && part.getBytes(StandardCharsets.UTF_8).length <= MAX_PART_BYTES
                && !(IS_WINDOWS && NOT_ON_WINDOWS.matcher(part).matches());
        try {
            Path child = parent.resolve(part);
            if (isPlain && parent.equals(child.getParent()) && part.equals(String.valueOf(child.getFileName()))) {
                return child;
            }
        } catch (InvalidPathException e) {
            // It has a character that this system does not allow.
        }
        throw new Refused(Trouble.BAD_NAME);
    }
}
