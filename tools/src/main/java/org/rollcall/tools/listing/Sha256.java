package org.rollcall.tools.listing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.rollcall.mac.transfer.Hash;
import org.rollcall.tools.files.Digests;

/** The JDK's SHA-256, for the file protocol and for files. */
public final class Sha256 implements Hash {
    private static final int PIECE_BYTES = 1 << 16;

    private final MessageDigest digest = Digests.sha256();
    private final ByteBuffer piece = ByteBuffer.allocate(PIECE_BYTES);

    @Override
    public void reset() {
        digest.reset();
    }

    @Override
    public void update(byte[] bytes, int length) {
        digest.update(bytes, 0, length);
    }

    @Override
    public void finish(byte[] into) {
        System.arraycopy(digest.digest(), 0, into, 0, BYTES);
    }

    /** Adds a stretch of a file. Throws a {@link CancellationException} if it is told to stop on the way. */
    public Sha256 update(FileChannel file, long from, long to, BooleanSupplier stop) throws IOException {
        for (long at = from; at < to; at += PIECE_BYTES) {
            if (stop.getAsBoolean()) {
                throw new CancellationException();
            }
            Disk.read(file, piece.clear().limit((int) Math.min(PIECE_BYTES, to - at)), at);
            digest.update(piece.flip());
        }
        return this;
    }

    /** The digest in hexadecimal. It then starts afresh. */
    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
