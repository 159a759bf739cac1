package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of a serial line, as a reliable stream. One frame is under way at a time, and is repeated until the
 * board answers it. One thread reads, and another {@link #send sends}.
 */
final class SerialLine extends InputStream {
    private static final int NUMBER_MASK = 0x3F;
    private static final int MORE = 0x40;
    private static final int OPEN = 0x80;
    private static final int NOT_OPEN = 0x81;

    /** Longer than the largest answer takes at 9,600 baud. */
    static final Duration REPEAT_AFTER = Duration.ofMillis(400);

    private enum State {
        UNUSED,
        CALLING,
        CHECKED,
        /** The board takes the records as they are, which suits a line that is reliable by itself. */
        BARE,
        CLOSED
    }

    private final InputStream fromBoard;
    private final OutputStream toBoard;
    private final long repeatNanos;

    private final ByteBuf unsent = Unpooled.buffer();
    private volatile State state = State.UNUSED;
    private byte @Nullable [] unanswered;
    private int number;
    private long sentNanos;

    private final LineFrame.Decoder decoder = new LineFrame.Decoder();
    private ByteBuf unread = Unpooled.EMPTY_BUFFER;

    SerialLine(InputStream fromBoard, OutputStream toBoard, Duration repeatAfter) {
        this.fromBoard = new BufferedInputStream(fromBoard);
        this.toBoard = toBoard;
        repeatNanos = repeatAfter.toNanos();
    }

    /** Takes all of these bytes. */
    synchronized void send(ByteBuf bytes) throws IOException {
        if (!bytes.isReadable()) {
            return;
        }
        unsent.writeBytes(bytes);
        if (state == State.UNUSED) {
            call();
        } else if (unanswered == null) {
            sendNext();
        }
    }

    @Override
    public int read() throws IOException {
        if (state == State.UNUSED || state == State.CALLING) {
            awaitOpening();
        }
        if (state == State.BARE) {
            return nextByte();
        }
        while (!unread.isReadable()) {
            LineFrame frame = decoder.take(nextByte());
            if (frame != null) {
                onAnswer(frame);
            }
        }
        return unread.readUnsignedByte();
    }

    /** The inherited method would hide a failure, and wait to fill the array. */
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        into[offset] = (byte) read();
        return 1;
    }

    @Override
    public void close() {
        state = State.CLOSED;
    }

    /** A checked board answers the frame. A bare one skips the record around it, and answers STEP_END. */
    private void call() throws IOException {
        ByteBuf call = Unpooled.buffer();
        Records.write(call, Records.LINE_CALL, body -> body.writeBytes(new LineFrame(OPEN, new byte[0]).encode()));
        Records.write(call, Records.STEP_END);
        state = State.CALLING;
        transmit(ByteBufUtil.getBytes(call));
        Thread repeater = new Thread(this::repeatUntilClosed, "serial line");
        repeater.setDaemon(true);
        repeater.start();
    }

    private void awaitOpening() throws IOException {
        for (int lastFour = 0; ; ) {
            int next = nextByte();
            lastFour = lastFour >>> 8 | next << 24;
            LineFrame frame = decoder.take(next);
            if (state == State.CALLING && frame != null && frame.control == OPEN) {
                open(State.CHECKED);
                return;
            }
            if (state == State.CALLING && lastFour == Records.DONE && isBare()) {
                open(State.BARE);
                return;
            }
        }
    }

    /** Drops the answers to repeated calls. A DONE that a frame's flag follows was left over from a checked session. */
    private synchronized boolean isBare() throws IOException {
        LockSupport.parkNanos(repeatNanos);
        sentNanos = System.nanoTime();
        boolean framed = false;
        while (fromBoard.available() > 0) {
            framed |= fromBoard.read() == LineFrame.FLAG;
        }
        if (!framed) {
            unanswered = null;
        }
        return !framed;
    }

    private synchronized void open(State opened) throws IOException {
        state = opened;
        sendNext();
    }

    private synchronized void onAnswer(LineFrame answer) throws IOException {
        if (answer.control == NOT_OPEN) {
            throw new ProtocolException("it has restarted; check its power and its watchdog");
        }
        if (unanswered != null && (answer.control & ~MORE) == number) {
            unanswered = null;
            unread = Unpooled.wrappedBuffer(answer.payload);
            if ((answer.control & MORE) != 0) {
                transmitFrame(0);
            } else if (unsent.isReadable()) {
                sendNext();
            }
        }
    }

    private void sendNext() throws IOException {
        if (state == State.BARE) {
            unsent.readBytes(toBoard, unsent.readableBytes()).clear();
            toBoard.flush();
        } else if (state == State.CHECKED) {
            transmitFrame(Math.min(unsent.readableBytes(), LineFrame.MOST_PAYLOAD));
        }
    }

    private void transmitFrame(int length) throws IOException {
        byte[] payload = new byte[length];
        unsent.readBytes(payload).discardSomeReadBytes();
        number = (number + 1) & NUMBER_MASK;
        transmit(new LineFrame(number, payload).encode());
    }

    private void transmit(byte[] bytes) throws IOException {
        unanswered = bytes;
        toBoard.write(bytes);
        toBoard.flush();
        sentNanos = System.nanoTime();
    }

    private int nextByte() throws IOException {
        int next = fromBoard.read();
        if (next < 0) {
            throw new EOFException();
        }
        return next;
    }

    private void repeatUntilClosed() {
        try {
            while (state == State.CALLING || state == State.CHECKED) {
                LockSupport.parkNanos(repeatNanos / 4);
                repeatIfOverdue();
            }
        } catch (IOException e) {
            // The line has closed, which its reader reports.
        }
    }

    private synchronized void repeatIfOverdue() throws IOException {
        if (unanswered != null && System.nanoTime() - sentNanos >= repeatNanos) {
            transmit(unanswered);
        }
    }
}
