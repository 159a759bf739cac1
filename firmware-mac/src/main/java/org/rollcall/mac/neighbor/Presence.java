package org.rollcall.mac.neighbor;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Elements;
import org.rollcall.mac.frame.Frame;

/**
 * Our elements of a beacon, by which stations learn of each other: where the sender is, its groups, and whom it hears.
 * Each is a vendor element with our company ID and a code.
 */
final class Presence {
    /** The most addresses in one element. */
    static final int MAX_ADDRESSES = 40;

    /** In a list of those heard: none has a lower address than the first here. */
    static final int FROM_LOWEST = 1;

    /** In a list of those heard: none has a higher address than the last here. */
    static final int TO_HIGHEST = 2;

    /** In the station's element: it has a position. */
    static final int LOCATED = 1;

    /** In a list of groups: the station has left them. */
    static final int LEFT = 1;

    private static final int VENDOR = 221;

    /** The company ID, the code and a byte of flags. */
    private static final int PREFIX_BYTES = 5;

    static final int POSITION_BYTES = 8;

    private Presence() {}

    /** The room that the elements need, a position apart. */
    static int bytes(int groups, int heard) {
        int elements = 2 + (groups + MAX_ADDRESSES - 1) / MAX_ADDRESSES;
        return elements * (Elements.HEADER_BYTES + PREFIX_BYTES) + (groups + heard) * Address.BYTES;
    }

    /** The most addresses that one more element could hold. */
    static int roomForAddresses(Frame beacon) {
        return Math.min(MAX_ADDRESSES, (beacon.bytes().length - content(beacon.length())) / Address.BYTES);
    }

    /** Appends an element with no content yet, and returns its offset. */
    static int begin(Frame beacon, int code, int flags) {
        int at = beacon.length();
        beacon.writeByte(at, VENDOR);
        beacon.writeByte(at + 1, PREFIX_BYTES);
        for (int i = 0; i < 3; i++) {
            beacon.writeByte(at + 2 + i, CodePoints.COMPANY_ID >> (16 - 8 * i));
        }
        beacon.writeByte(at + 5, code);
        beacon.writeByte(at + 6, flags);
        beacon.setLength(content(at));
        return at;
    }

    /** Adds to the last element, which is at this offset. */
    static void addAddress(Frame beacon, int element, long address) {
        Address.write(beacon.bytes(), grow(beacon, element, Address.BYTES), address);
    }

    static void addCoordinate(Frame beacon, int element, int centimetres) {
        int at = grow(beacon, element, 4);
        beacon.writeShort(at, centimetres);
        beacon.writeShort(at + 2, centimetres >> 16);
    }

    /** The offset of the first whole element with this code from an offset on, or {@link Elements#NONE}. */
    static int find(Frame beacon, int from, int code) {
        for (int at = from; Elements.end(beacon, at) != Elements.NONE; at = Elements.end(beacon, at)) {
            if (beacon.readByte(at) == VENDOR
                    && beacon.readByte(at + 1) >= PREFIX_BYTES
                    && (beacon.readByte(at + 2) << 16 | beacon.readByte(at + 3) << 8 | beacon.readByte(at + 4))
                            == CodePoints.COMPANY_ID
                    && beacon.readByte(at + 5) == code) {
                return at;
            }
        }
        return Elements.NONE;
    }

    static boolean hasFlag(Frame beacon, int element, int flag) {
        return (beacon.readByte(element + 6) & flag) != 0;
    }

    static boolean hasPosition(Frame beacon, int element) {
        return hasFlag(beacon, element, LOCATED) && beacon.readByte(element + 1) >= PREFIX_BYTES + POSITION_BYTES;
    }

    /** In centimetres. The axis is 0 for x and 1 for y. */
    static int coordinate(Frame beacon, int element, int axis) {
        int at = content(element) + 4 * axis;
        return beacon.readShort(at) | beacon.readShort(at + 2) << 16;
    }

    static int addressCount(Frame beacon, int element) {
        return (beacon.readByte(element + 1) - PREFIX_BYTES) / Address.BYTES;
    }

    static long address(Frame beacon, int element, int index) {
        return Address.read(beacon.bytes(), content(element) + index * Address.BYTES);
    }

    private static int content(int element) {
        return element + Elements.HEADER_BYTES + PREFIX_BYTES;
    }

    private static int grow(Frame beacon, int element, int bytes) {
        int at = beacon.length();
        beacon.writeByte(element + 1, beacon.readByte(element + 1) + bytes);
        beacon.setLength(at + bytes);
        return at;
    }
}
