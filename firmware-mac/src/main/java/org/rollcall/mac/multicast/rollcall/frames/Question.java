package org.rollcall.mac.multicast.rollcall.frames;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Positions;
import org.rollcall.mac.window.Bitmap;

/**
 * What both kinds of call say: their number, the stream's life, horizon and floor, and the windows that are asked about. An
 * instance is one that a member has read, and holds all that it needs to answer later.
 */
public final class Question {
    private static final int NUMBER = 0;
    private static final int LIFE = NUMBER + 4;
    private static final int HORIZON = LIFE + 4;
    private static final int FLOOR = HORIZON + 2;
    private static final int COUNT = FLOOR + 4;
    private static final int WINDOWS = COUNT + 1;

    /** A window is its first position's distance from the floor (2), its span (1), and perhaps its live places. */
    private static final int WINDOW_BYTES = 3;

    /** In the distance: a bitmap follows. Without it, every place of the span is live. */
    private static final int HAS_LIVE = 0x8000;

    private final int[] firsts = new int[Call.MOST_WINDOWS];
    private final byte[] lastPlaces = new byte[Call.MOST_WINDOWS];
    private @Nullable Inflow inflow;
    private int generation;
    private int number;
    private int count;

    public Question() {}

    /** Its greatest length with so many windows. */
    public static int mostBytes(int windows) {
        return WINDOWS + windows * (WINDOW_BYTES + Bitmap.bytesFor(Bitmap.SIZE));
    }

    public static int bytes(Call call, Bitmap scratch) {
        int bytes = WINDOWS;
        for (int index = 0; index < call.size(); index++) {
            boolean hasLive = call.live(index, scratch).count() < call.span(index);
            bytes += WINDOW_BYTES + (hasLive ? Bitmap.bytesFor(call.span(index)) : 0);
        }
        return bytes;
    }

    /** Lengthens a frame by a call's question. */
    public static void append(Frame into, Call call, int horizon, Bitmap scratch) {
        int start = into.length();
        into.writeInt(start + NUMBER, call.number());
        into.writeInt(start + LIFE, call.outflow().life());
        into.writeShort(start + HORIZON, horizon);
        into.writeInt(start + FLOOR, call.floor());
        into.writeByte(start + COUNT, call.size());
        int at = start + WINDOWS;
        for (int index = 0; index < call.size(); index++) {
            int span = call.span(index);
            boolean hasLive = call.live(index, scratch).count() < span;
            into.writeShort(at, (call.first(index) - call.floor()) | (hasLive ? HAS_LIVE : 0));
            into.writeByte(at + 2, span);
            at = scratch.write(into.bytes(), at + WINDOW_BYTES, hasLive ? span : 0);
        }
        into.setLength(at);
    }

    /** The offset after the question that begins here, or -1 if it is not whole, or its windows overlap or are out of reach. */
    public static int end(Frame frame, int start) {
        int count = frame.length() < start + WINDOWS ? 0 : frame.readByte(start + COUNT);
        int at = start + WINDOWS;
        for (int index = 0, used = 0; index < count; index++) {
            if (frame.length() < at + WINDOW_BYTES) {
                return -1;
            }
            int span = frame.readByte(at + 2);
            if (span == 0 || span > Bitmap.SIZE || distance(frame, at) < used) {
                return -1;
            }
            used = distance(frame, at) + span;
            at = used > Positions.REACH ? frame.length() + 1 : next(frame, at);
        }
        return count == 0 || count > Call.MOST_WINDOWS || at > frame.length() ? -1 : at;
    }

    /** Of the whole question at an offset. */
    public static int life(Frame frame, int start) {
        return frame.readInt(start + LIFE);
    }

    /** Becomes the whole question at an offset, and tells the receiver what it says of the sender's windows. */
    public void read(Frame frame, int start, long sender, Streams streams, RepairReceiver receiver, Bitmap scratch) {
        number = frame.readInt(start + NUMBER);
        count = frame.readByte(start + COUNT);
        int floor = frame.readInt(start + FLOOR);
        for (int index = 0, at = start + WINDOWS; index < count; index++, at = next(frame, at)) {
            firsts[index] = floor + distance(frame, at);
            lastPlaces[index] = (byte) (frame.readByte(at + 2) - 1);
        }
        Inflow stream = streams.turnTo(
                sender,
                frame.receiver(),
                life(frame, start),
                firsts[count - 1] + span(count - 1),
                frame.readShort(start + HORIZON));
        for (int index = 0, at = start + WINDOWS; index < count; index++, at = next(frame, at)) {
            firsts[index] += streams.shift();
            if (hasLive(frame, at)) {
                receiver.onWindow(
                        stream,
                        firsts[index],
                        span(index),
                        scratch.read(frame.bytes(), at + WINDOW_BYTES, span(index)));
            }
        }
        receiver.onFloor(stream, floor + streams.shift());
        inflow = stream;
        generation = stream.generation();
    }

    public void copy(Question other) {
        System.arraycopy(other.firsts, 0, firsts, 0, other.count);
        System.arraycopy(other.lastPlaces, 0, lastPlaces, 0, other.count);
        inflow = other.inflow;
        generation = other.generation;
        number = other.number;
        count = other.count;
    }

    /** Null if the member has forgotten the stream since. */
    public @Nullable Inflow inflow() {
        return inflow != null && inflow.generation() == generation ? inflow : null;
    }

    public int number() {
        return number;
    }

    public int count() {
        return count;
    }

    int first(int index) {
        return firsts[index];
    }

    int span(int index) {
        return lastPlaces[index] + 1;
    }

    private static boolean hasLive(Frame frame, int window) {
        return (frame.readShort(window) & HAS_LIVE) != 0;
    }

    private static int distance(Frame frame, int window) {
        return frame.readShort(window) & ~HAS_LIVE;
    }

    private static int next(Frame frame, int window) {
        return window + WINDOW_BYTES + (hasLive(frame, window) ? Bitmap.bytesFor(frame.readByte(window + 2)) : 0);
    }
}
