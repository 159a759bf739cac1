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
    private final byte[] window = new byte[MAX_PIECE_BYTES + CaptureReader.BUFFER_BYTES];
    private final ByteBuffer whole = ByteBuffer.wrap(window);

    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    /** What has been read from the stream and not yet given out lies between these two. */
    private int next;

    private int end;
    private long offset;
    private long recordOffset;
    private long frames;

    Input(InputStream in) {
        this.in = in;
    }

    void setOrder(boolean bigEndian) {
        order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns whether another record begins here. */
    boolean beginRecord() throws IOException {
        recordOffset = offset;
        return next < end || fill(1);
    }

    void countFrame() {
        frames++;
    }

    /** The next bytes, in a buffer that the next call overwrites. */
    ByteBuffer read(long length) throws IOException {
        if (length < 0 || length > MAX_PIECE_BYTES) {
            throw damaged("it claims a length of " + length + " bytes, and the limit is " + MAX_PIECE_BYTES);
        }
        if (end - next < length && !fill((int) length)) {
            throw failure(new EOFException());
        }
        ByteBuffer piece = whole.slice(next, (int) length).order(order);
        next += (int) length;
        offset += length;
        return piece;
    }

    /** Returns whether so many bytes came. It never asks for more once it has them, so a live capture does not lag. */
    private boolean fill(int length) throws IOException {
        System.arraycopy(window, next, window, 0, end - next);
        end -= next;
        next = 0;
        try {
            while (end < length) {
                int got = in.read(window, end, CaptureReader.BUFFER_BYTES);
                if (got < 0) {
                    return false;
                }
                end += got;
            }
        } catch (EOFException | ZipException e) {
            throw failure(e);
        }
        return true;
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
