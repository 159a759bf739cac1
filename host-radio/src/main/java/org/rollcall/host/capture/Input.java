package org.rollcall.host.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.ZipException;

/** A capture's bytes, in pieces of a bounded size. It knows its place, so that it can say where a file was cut. */
final class Input {
    /** libpcap's largest snapshot, and room for a block's own fields. */
    static final int MAX_PIECE_BYTES = 262_144 + 65_536;

    private final InputStream in;
    private final byte[] piece = new byte[MAX_PIECE_BYTES];

    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long offset;
    private long recordOffset;
    private long frames;

    /** The stream must support marks. */
    Input(InputStream in) {
        this.in = in;
    }

    void setOrder(boolean bigEndian) {
        order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns whether another record begins here. */
    boolean beginRecord() throws IOException {
        recordOffset = offset;
        in.mark(1);
        try {
            boolean more = in.read() >= 0;
            in.reset();
            return more;
        } catch (EOFException | ZipException e) {
            throw failure(e);
        }
    }

    void countFrame() {
        frames++;
    }

    /** The next bytes, in a buffer that the next call overwrites. */
    ByteBuffer read(long length) throws IOException {
        if (length < 0 || length > MAX_PIECE_BYTES) {
            throw damaged("it claims a length of " + length + " bytes, and the limit is " + MAX_PIECE_BYTES);
        }
        try {
            int got = in.readNBytes(piece, 0, (int) length);
            offset += got;
            if (got < length) {
                throw new EOFException();
            }
        } catch (EOFException | ZipException e) {
            throw failure(e);
        }
        return ByteBuffer.wrap(piece, 0, (int) length).order(order);
    }

    void skip(long length) throws IOException {
        for (long left = length; left > 0; left -= MAX_PIECE_BYTES) {
            read(Math.min(left, MAX_PIECE_BYTES));
        }
    }

    CaptureException damaged(String why) {
        return new CaptureException("it is damaged " + place() + ": " + why);
    }

    private CaptureException failure(IOException cause) {
        return cause instanceof EOFException
                ? new CaptureException("it is cut short " + place())
                : damaged("its compression is cut short or broken");
    }

    private String place() {
        return (frames == 0 ? "before its first frame" : "after frame " + frames) + ", in the record at byte "
                + recordOffset;
    }
}
