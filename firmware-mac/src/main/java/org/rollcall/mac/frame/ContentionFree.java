package org.rollcall.mac.frame;

/** The standard's frames of a contention-free period. */
public final class ContentionFree {
    /** The Duration field of every frame in the period but the last. */
    public static final int DURATION = 0x8000;

    /** The longest period that is honoured, so that one frame cannot silence a station for a minute. */
    public static final int MAX_UNITS = 256;

    /** Of the CF parameter set. */
    public static final int ELEMENT_BYTES = Elements.HEADER_BYTES + 6;

    private static final int ELEMENT = 4;

    private ContentionFree() {}

    /** Makes a beacon open a period of this many units of 1,024 µs, from its own end. */
    public static Frame announce(Frame beacon, int units) {
        int at = Beacon.makeRoomAfterRates(beacon, ELEMENT_BYTES);
        beacon.setDuration(DURATION);
        beacon.writeByte(at, ELEMENT);
        beacon.writeByte(at + 1, ELEMENT_BYTES - Elements.HEADER_BYTES);
        // The count is 0 and the period 1: every such beacon opens one.
        beacon.writeShort(at + 2, 1 << 8);
        beacon.writeShort(at + 4, units);
        beacon.writeShort(at + 6, units);
        return beacon;
    }

    /** What is left of the period that a frame announces; 0 if it is no beacon, or announces none. */
    public static int remainingNanos(Frame frame) {
        int at = Beacon.is(frame) ? Beacon.findElement(frame, ELEMENT) : Elements.NONE;
        boolean whole = at != Elements.NONE && frame.readByte(at - 1) >= ELEMENT_BYTES - Elements.HEADER_BYTES;
        return whole ? Math.min(frame.readShort(at + 4), MAX_UNITS) * Beacon.UNIT_NANOS : 0;
    }

    /** A CF-Poll or a Null frame. */
    public static Frame bodiless(Frame into, int kind, long receiver, long transmitter, long bssid) {
        Frames.header(into, kind, receiver, transmitter, bssid, 0).setDuration(DURATION);
        return into;
    }

    public static Frame end(Frame into, long bssid) {
        into.begin(FrameKind.CF_END, 0, Address.BROADCAST, Frame.LONG_CONTROL_BYTES)
                .setTransmitter(bssid);
        return into;
    }
}
