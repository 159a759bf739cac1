package org.rollcall.sim.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.SimRadio;

/** A station that is a processor at the end of a serial line. It has no name of its own, so it sends no HELLO. */
public final class Board implements ByteStream {
    private static final byte[] CLOSED = {};

    private final SerialLine line;
    private final Duration patience;
    private final Consumer<String> notes;

    /** Whole records. A thread of its own fills it, since the board stops reading while it cannot write. */
    private final BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();

    private final ByteBuf outgoing = Unpooled.buffer();
    private final ByteBuf incoming = Unpooled.buffer();
    private volatile Runnable onArrival = () -> {};
    private volatile String whyClosed = "its line has closed";

    /** The text of each NOTE goes to {@code notes}, on the thread that uses this. */
    public Board(InputStream fromBoard, OutputStream toBoard, Duration patience, Consumer<String> notes) {
        line = new SerialLine(fromBoard, toBoard, SerialLine.REPEAT_AFTER);
        this.patience = patience;
        this.notes = notes;
        Thread reader = new Thread(() -> read(new DataInputStream(line)), "board");
        reader.setDaemon(true);
        reader.start();
    }

    /** The board as the medium drives it, for one run. */
    public Fleet.Connection connect(String name, SimRadio radio, HostListener listener) {
        return new RemoteStation(name, this, this::await, radio, listener).connection();
    }

    @Override
    public ByteBuf outgoing() {
        return outgoing;
    }

    @Override
    public ByteBuf incoming() {
        return incoming;
    }

    @Override
    public void flush() {
        try {
            line.send(outgoing);
            outgoing.clear();
        } catch (IOException e) {
            throw new RunFailure("the board is lost: " + e.getMessage(), e);
        }
    }

    /** This is called on another thread. */
    void setOnArrival(Runnable action) {
        onArrival = action;
    }

    /** Moves what has arrived to {@link #incoming}. */
    void take() {
        incoming.discardReadBytes();
        for (byte[] record = arrived.poll(); record != null; record = arrived.poll()) {
            take(record);
        }
    }

    void requireHeardWithin(long silentNanos) {
        if (silentNanos >= patience.toNanos()) {
            throw new RunFailure("the board has not answered for " + patience.toMillis() / 1000.0
                    + " s; reset it, and check the line and its speed");
        }
    }

    private void await() {
        try {
            byte[] record = arrived.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
            requireHeardWithin(record == null ? Long.MAX_VALUE : 0);
            take(requireNonNull(record));
            take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailure("interrupted", e);
        }
    }

    private void take(byte[] record) {
        if (record.length == 0) {
            throw new RunFailure("the board is lost: " + whyClosed);
        }
        if (Byte.toUnsignedInt(record[0]) == Records.NOTE) {
            int text = Math.min(Records.HEADER_BYTES + Short.BYTES, record.length);
            notes.accept(new String(record, text, record.length - text, UTF_8).replaceAll("\\p{Cc}", " "));
        } else {
            incoming.writeBytes(record);
        }
    }

    private void read(DataInputStream in) {
        try {
            while (true) {
                int header = Integer.reverseBytes(in.readInt());
                int length = header >>> 8;
                if ((header & 0xFF) < Records.HELLO || length > Records.MAX_BODY_BYTES) {
                    whyClosed = "it sent what is no record; reset it, and check the line's speed";
                    return;
                }
                byte[] record = new byte[Records.HEADER_BYTES + length];
                Unpooled.wrappedBuffer(record).setIntLE(0, header);
                in.readFully(record, Records.HEADER_BYTES, length);
                arrived.add(record);
                onArrival.run();
            }
        } catch (ProtocolException e) {
            whyClosed = String.valueOf(e.getMessage());
        } catch (IOException e) {
            // The line has closed, which is reported in its turn.
        } finally {
            line.close();
            arrived.add(CLOSED);
            onArrival.run();
        }
    }
}
