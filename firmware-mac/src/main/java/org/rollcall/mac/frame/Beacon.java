package org.rollcall.mac.frame;

/** The body of a beacon: timestamp, interval and capabilities, then information elements. */
public final class Beacon {
    /** The capability bit of a network with no access point. */
    public static final int CAPABILITY_IBSS = 0x0002;

    public static final int ELEMENT_SSID = 0;
    public static final int ELEMENT_RATES = 1;

    private static final int TIMESTAMP = Frame.HEADER_BYTES;
    private static final int INTERVAL = TIMESTAMP + 8;
    private static final int CAPABILITIES = INTERVAL + 2;
    private static final int ELEMENTS = CAPABILITIES + 2;
    private static final int MAX_ELEMENT_BYTES = 255;

    private Beacon() {}

    /**
     * Writes the fixed fields after a header from {@link Frames#header}.
     *
     * @param intervalUnits in units of 1,024 µs
     */
    public static Frame write(Frame beacon, long timestampMicros, int intervalUnits, int capabilities) {
        for (int i = 0; i < 8; i++) {
            beacon.writeByte(TIMESTAMP + i, (int) (timestampMicros >>> (8 * i)));
        }
        beacon.writeShort(INTERVAL, intervalUnits);
        beacon.writeShort(CAPABILITIES, capabilities);
        beacon.setLength(ELEMENTS);
        return beacon;
    }

    /** Appends an element. Returns false, and leaves the frame as it was, if the element does not fit. */
    public static boolean addElement(Frame beacon, int id, byte[] content, int length) {
        int at = beacon.length();
        if (length > MAX_ELEMENT_BYTES || at + 2 + length > beacon.bytes().length) {
            return false;
        }
        beacon.writeByte(at, id);
        beacon.writeByte(at + 1, length);
        System.arraycopy(content, 0, beacon.bytes(), at + 2, length);
        beacon.setLength(at + 2 + length);
        return true;
    }

    /** Whether this is a beacon with all its fixed fields, so that the other readers are safe. */
    public static boolean is(Frame frame) {
        return frame.length() >= ELEMENTS && frame.kind() == FrameKind.BEACON;
    }

    public static long timestampMicros(Frame beacon) {
        long value = 0;
        for (int i = 7; i >= 0; i--) {
            value = value << 8 | beacon.readByte(TIMESTAMP + i);
        }
        return value;
    }

    public static int intervalUnits(Frame beacon) {
        return beacon.readShort(INTERVAL);
    }

    public static int capabilities(Frame beacon) {
        return beacon.readShort(CAPABILITIES);
    }

    /** As {@link Elements#find}. */
    public static int findElement(Frame beacon, int id) {
        return Elements.find(beacon, ELEMENTS, id);
    }
}
