package org.rollcall.tools.listing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Whole reads and writes at a position, and a way to tell that a file has changed. */
public final class Disk {
    /** The folder in which a receiver keeps what is unfinished. No transfer carries one, or writes to it. */
    public static final String UNFINISHED = ".rollcall-partial";

    /** The stamp of no file. */
    public static final long NO_STAMP = 0;

    private Disk() {}

    /** Fills the buffer. What lies past the file's end reads as zeros, which then fail their digest. */
    public static void read(FileChannel file, ByteBuffer into, long position) throws IOException {
        long start = position - into.position();
        while (into.hasRemaining()) {
            if (file.read(into, start + into.position()) < 0) {
                into.put(new byte[into.remaining()]);
            }
        }
    }

    public static void write(FileChannel file, ByteBuffer from, long position) throws IOException {
        long start = position - from.position();
        while (from.hasRemaining()) {
            file.write(from, start + from.position());
        }
    }

    /** A number that changes when a file is written to or replaced. */
    public static long stampOf(BasicFileAttributes file) {
        long stamp = file.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        stamp = stamp * 1_000_003 + file.size();
        stamp = stamp * 1_000_003 + Objects.hashCode(file.fileKey());
        return stamp == NO_STAMP ? 1 : stamp;
    }
}
