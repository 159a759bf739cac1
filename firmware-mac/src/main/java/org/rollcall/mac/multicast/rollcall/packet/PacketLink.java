package org.rollcall.mac.multicast.rollcall.packet;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.rollcall.frames.Label;
import org.rollcall.mac.multicast.rollcall.frames.RepairFrame;
import org.rollcall.mac.multicast.rollcall.late.LateCaller;
import org.rollcall.mac.multicast.rollcall.repair.Link;
import org.rollcall.mac.multicast.rollcall.repair.Positions;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;

/** What fits in a packet radio's frames, and what they cost. */
public final class PacketLink implements Link {
    /** A piece leaves room for the bitmap of a window this long. A longer window needs shorter pieces. */
    private static final int LEAST_SPAN = 64;

    /** The radio never widens its contention window, so collisions rise steeply beyond this load. */
    public static final int CEILING_PERCENT = 58;

    private static final int ROUNDS_IN_QUEUE = 10;

    private final Mac mac;
    private final LateCaller caller;

    public PacketLink(Mac mac, LateCaller caller) {
        this.mac = mac;
        this.caller = caller;
    }

    /** The longest message that goes in one frame, on a radio whose largest frame is this long. */
    public static int pieceBytes(int largestFrameBytes) {
        return pieceBytes(largestFrameBytes, LEAST_SPAN);
    }

    /** The longest message of which one repair can cover so many. */
    public static int pieceBytes(int largestFrameBytes, int span) {
        return Math.min(
                Frame.MAX_MSDU_BYTES, largestFrameBytes - Frames.headerBytes() - RepairFrame.prefixBytes(span, false));
    }

    @Override
    public int pieceBytes() {
        return pieceBytes(mac.largestFrameBytes());
    }

    @Override
    public int mostSpan(int symbolBytes) {
        int room = mac.largestFrameBytes() - Frames.headerBytes() - RepairFrame.prefixBytes(0, false) - symbolBytes;
        return 8 * Math.min(room, Bitmap.bytesFor(Bitmap.SIZE));
    }

    @Override
    public int mostWindowsInCall() {
        return caller.mostWindows();
    }

    @Override
    public boolean isTimed() {
        return false;
    }

    @Override
    public int firstCopyNanos(long destination, int bytes) {
        return mac.sendingNanos(Frames.headerBytes() + Label.BYTES + bytes, mac.dataRate(destination));
    }

    @Override
    public int repairNanos(long destination, int span, int symbolBytes) {
        return mac.sendingNanos(
                Frames.headerBytes() + RepairFrame.prefixBytes(span, false) + symbolBytes, mac.dataRate(destination));
    }

    /** A call and two answers. While they are on their way, the messages that they are about take up part of the queue. */
    @Override
    public int callNanos(int span, boolean isSteady) {
        return (int) Math.min(
                Integer.MAX_VALUE,
                3L * caller.answerNanos() + (isSteady && isShortOfQueue() ? caller.roundTripNanos() / 4 : 0));
    }

    @Override
    public long askingNanos(int members, long lifetimeNanos) {
        return caller.askingNanos(members, lifetimeNanos);
    }

    @Override
    public boolean hasDearCalls() {
        return caller.hasManyMembers();
    }

    /** Where the answers themselves fill most of that time, it is better to ask seldom than to send on meanwhile. */
    @Override
    public long turnaroundNanos() {
        long roundTripNanos = caller.roundTripNanos();
        return 2 * roundTripNanos < caller.answersNanos() ? 0 : roundTripNanos + 2 * caller.answersNanos();
    }

    /** Whether a few more round trips for a window would leave the sender nothing to send meanwhile. */
    private boolean isShortOfQueue() {
        long queueNanos = (long) Math.min(mac.maxMessages(), Positions.REACH)
                * firstCopyNanos(Address.BROADCAST, Math.min(mac.maxMessageBytes(), pieceBytes()));
        return ROUNDS_IN_QUEUE * (caller.roundTripNanos() + 2 * caller.answersNanos()) > queueNanos;
    }

    @Override
    public boolean isExposed(Recipient member) {
        return false;
    }
}
