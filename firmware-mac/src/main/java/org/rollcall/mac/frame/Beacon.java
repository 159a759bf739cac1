package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;

/** The body of a beacon: timestamp, interval and capabilities, then information elements. */
public final class Beacon {
    /** The capability bit of a network with an access point. */
    public static final int CAPABILITY_ESS = 0x0001;

    private static final int CAPABILITY_QOS = 0x0200;
    private static final int TIM_BYTES = 6;

    /** The most that {@link #openForAccessPoint} adds to {@link #OPENING_BYTES}. */
    public static final int ACCESS_POINT_BYTES = TIM_BYTES + EdcaParameters.ELEMENT_BYTES;

    /** The capability bit of a network with no access point. */
    public static final int CAPABILITY_IBSS = 0x0002;

    public static final int ELEMENT_SSID = 0;
    public static final int ELEMENT_RATES = 1;

    private static final int ELEMENT_TIM = 5;
    private static final int ELEMENT_EXTENDED_RATES = 50;

    // Offsets in the body.
    private static final int TIMESTAMP = 0;
    private static final int INTERVAL = TIMESTAMP + 8;
    private static final int CAPABILITIES = INTERVAL + 2;

    private static final int FIXED_BYTES = CAPABILITIES + 2;

    /** The offset of the first element after a header from {@link Frames#header}. A reader asks for {@link #elementsOffset}. */
    public static final int ELEMENTS = Frame.HEADER_BYTES + FIXED_BYTES;

    /** The standard's time unit. */
    public static final int UNIT_NANOS = 1_024_000;

    /** The most in the first element of rates. 802.11g has four more, which go in the extended one. */
    private static final int MAX_RATES = 8;

    private static final int MAX_EXTENDED_RATES = 4;

    /** "rollcall", first letter lowest. */
    private static final long SSID = 0x6C6C_6163_6C6C_6F72L;

    private static final int SSID_BYTES = 8;

    /** The most that {@link #open} leaves in a frame. */
    public static final int OPENING_BYTES =
            ELEMENTS + 3 * Elements.HEADER_BYTES + SSID_BYTES + MAX_RATES + MAX_EXTENDED_RATES;

    private static final int MAX_ELEMENT_BYTES = 255;

    private Beacon() {}

    /**
     * Writes the fixed fields after a header from {@link Frames#header}.
     *
     * @param intervalUnits in units of 1,024 µs
     */
    public static Frame write(Frame beacon, long timestampMicros, int intervalUnits, int capabilities) {
        for (int i = 0; i < 8; i++) {
            beacon.writeByte(beacon.bodyOffset() + TIMESTAMP + i, (int) (timestampMicros >>> (8 * i)));
        }
        beacon.writeShort(beacon.bodyOffset() + INTERVAL, intervalUnits);
        beacon.writeShort(beacon.bodyOffset() + CAPABILITIES, capabilities);
        beacon.setLength(elementsOffset(beacon));
        return beacon;
    }

    /** After a header: the fixed fields alone, for a link whose frames have no room for more. */
    public static Frame openBare(Frame beacon, long startNanos, long intervalNanos) {
        return write(beacon, startNanos / 1000, (int) ((intervalNanos + UNIT_NANOS - 1) / UNIT_NANOS), CAPABILITY_IBSS);
    }

    /** After a header: the fixed fields, and the SSID and rates that the standard's beacons begin with. */
    public static Frame open(Frame beacon, Phy phy, long startNanos, long intervalNanos) {
        openBare(beacon, startNanos, intervalNanos);
        addSsid(beacon);
        addRates(beacon, phy);
        return beacon;
    }

    /**
     * The same for an access point, with a traffic indication map that is empty, since none of its stations sleeps.
     * From 802.11n on, the EDCA parameters follow. */
    public static Frame openForAccessPoint(Frame beacon, Phy phy, long timestampMicros, int intervalUnits) {
        write(beacon, timestampMicros, intervalUnits, accessPointCapabilities(phy));
        addSsid(beacon);
        addRates(beacon, phy);
        int at = makeRoomAfterRates(beacon, TIM_BYTES);
        beacon.writeByte(at, ELEMENT_TIM);
        beacon.writeByte(at + 1, TIM_BYTES - Elements.HEADER_BYTES);
        // A DTIM count of 0 and a period of 1, and no bit in the map.
        beacon.writeInt(at + Elements.HEADER_BYTES, 1 << 8);
        addEdcaParameters(beacon, phy);
        return beacon;
    }

    static int accessPointCapabilities(Phy phy) {
        return CAPABILITY_ESS | (phy.standard().hasMcs() ? CAPABILITY_QOS : 0);
    }

    /** Before 802.11n an access point has no QoS, and this adds nothing. */
    static void addEdcaParameters(Frame frame, Phy phy) {
        if (phy.standard().hasMcs()) {
            EdcaParameters.append(frame, phy);
        }
    }

    /** Whether the SSID among the elements from an offset on is ours. */
    public static boolean hasOurSsid(Frame frame, int firstElement) {
        int at = Elements.find(frame, firstElement, ELEMENT_SSID);
        return at != Elements.NONE
                && frame.readByte(at - 1) == SSID_BYTES
                && frame.readInt(at) == (int) SSID
                && frame.readInt(at + 4) == (int) (SSID >> 32);
    }

    static void addSsid(Frame frame) {
        int at = frame.length();
        frame.writeByte(at++, ELEMENT_SSID);
        frame.writeByte(at++, SSID_BYTES);
        for (int i = 0; i < SSID_BYTES; i++) {
            frame.writeByte(at++, (int) (SSID >> (8 * i)));
        }
        frame.setLength(at);
    }

    static void addRates(Frame frame, Phy phy) {
        int rates = Math.min(phy.rateCount(), MAX_RATES);
        int at = writeRates(frame, frame.length(), ELEMENT_RATES, phy, 0, rates);
        if (phy.rateCount() > rates) {
            at = writeRates(frame, at, ELEMENT_EXTENDED_RATES, phy, rates, phy.rateCount());
        }
        frame.setLength(at);
    }

    /**
     * Opens a gap for an element that the standard puts before the extended rates, and returns its offset. The frame must
     * have room.
     */
    static int makeRoomAfterRates(Frame beacon, int bytes) {
        int content = findElement(beacon, ELEMENT_EXTENDED_RATES);
        int at = content == Elements.NONE ? beacon.length() : content - Elements.HEADER_BYTES;
        for (int i = beacon.length() - 1; i >= at; i--) {
            beacon.writeByte(i + bytes, beacon.readByte(i));
        }
        beacon.setLength(beacon.length() + bytes);
        return at;
    }

    /** Returns the offset after the element. */
    private static int writeRates(Frame beacon, int offset, int id, Phy phy, int from, int to) {
        int at = offset;
        beacon.writeByte(at++, id);
        beacon.writeByte(at++, to - from);
        for (int i = from; i < to; i++) {
            // In units of 500 kb/s. The top bit marks a basic rate.
            beacon.writeByte(at++, phy.rateAt(i).kbps() / 500 | (i == 0 ? 0x80 : 0));
        }
        return at;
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
        return frame.length() >= ELEMENTS && frame.kind() == FrameKind.BEACON && frame.bodyLength() >= FIXED_BYTES;
    }

    public static long timestampMicros(Frame beacon) {
        long value = 0;
        for (int i = 7; i >= 0; i--) {
            value = value << 8 | beacon.readByte(beacon.bodyOffset() + TIMESTAMP + i);
        }
        return value;
    }

    public static int intervalUnits(Frame beacon) {
        return beacon.readShort(beacon.bodyOffset() + INTERVAL);
    }

    public static int capabilities(Frame beacon) {
        return beacon.readShort(beacon.bodyOffset() + CAPABILITIES);
    }

    /** Where the first element begins. */
    public static int elementsOffset(Frame beacon) {
        return beacon.bodyOffset() + FIXED_BYTES;
    }

    /** As {@link Elements#find}. */
    public static int findElement(Frame beacon, int id) {
        return Elements.find(beacon, elementsOffset(beacon), id);
    }
}
