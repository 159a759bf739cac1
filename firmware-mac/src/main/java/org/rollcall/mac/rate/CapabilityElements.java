package org.rollcall.mac.rate;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Elements;
import org.rollcall.mac.frame.Frame;

/**
 * The elements in which a station says what it can read: HT, VHT and HE Capabilities. The last two cannot state a width below
 * 80 MHz, so a narrower station adds an Operating Mode Notification.
 */
final class CapabilityElements {
    private static final int HT = 45;
    private static final int VHT = 191;
    private static final int OPERATING_MODE = 199;
    private static final int EXTENSION = 255;
    private static final int EXTENSION_HE = 35;

    // The length of each element's content, offsets in it, and bits there.
    private static final int HT_BYTES = 26;
    private static final int HT_40_MHZ = 0x02;
    private static final int HT_NO_POWER_SAVE = 0x0C;
    private static final int HT_SHORT_GUARD_20 = 0x20;
    private static final int HT_SHORT_GUARD_40 = 0x40;
    private static final int HT_AGGREGATES = 2;
    private static final int HT_64_KB = 3;
    private static final int HT_RECEIVE_SET = 3;
    private static final int HT_TRANSMIT_SET = 15;
    private static final int HT_SAME_SET = 1;

    private static final int VHT_BYTES = 12;
    private static final int VHT_WIDTHS = 0x0C;
    private static final int VHT_160_MHZ = 0x04;
    private static final int VHT_SHORT_GUARD_80 = 0x20;
    private static final int VHT_SHORT_GUARD_160 = 0x40;
    private static final int VHT_AGGREGATES = 2;
    private static final int VHT_1_MB = 7 << 7;
    private static final int VHT_RECEIVE_MAP = 4;
    private static final int VHT_TRANSMIT_MAP = 8;

    private static final int HE_BYTES = 22;
    private static final int HE_AGGREGATES = 4;
    private static final int HE_8_MB = 3 << 3;
    private static final int HE_WIDTHS = 7;
    private static final int HE_40_AND_80_MHZ = 0x04;
    private static final int HE_160_MHZ = 0x08;
    private static final int HE_MAPS = 18;
    private static final int HE_160_MHZ_MAPS_BYTES = 4;

    /** In a map, two bits for each number of streams give the highest MCS: 0 to 2 for the three choices, and this for none. */
    private static final int NO_MCS = 3;

    private CapabilityElements() {}

    /** How many bytes {@link #append} adds. */
    static int bytes(int limits) {
        int generation = PhyLimits.generation(limits);
        int width = PhyLimits.widthMhz(limits);
        return (generation >= PhyLimits.HT ? Elements.HEADER_BYTES + HT_BYTES : 0)
                + (generation >= PhyLimits.VHT ? Elements.HEADER_BYTES + VHT_BYTES : 0)
                + (generation >= PhyLimits.VHT && width < 80 ? Elements.HEADER_BYTES + 1 : 0)
                + (generation == PhyLimits.HE ? Elements.HEADER_BYTES + heBytes(width) : 0);
    }

    /** For a station that has every MCS and guard of its generation. The frame must have room. */
    static void append(Frame frame, int limits) {
        int generation = PhyLimits.generation(limits);
        int width = PhyLimits.widthMhz(limits);
        int streams = PhyLimits.streams(limits);
        int map = 0xAAAA | 0xFFFF << (2 * streams);
        if (generation >= PhyLimits.HT) {
            int at = begin(frame, HT, HT_BYTES);
            frame.writeByte(
                    at, HT_NO_POWER_SAVE | HT_SHORT_GUARD_20 | (width >= 40 ? HT_40_MHZ | HT_SHORT_GUARD_40 : 0));
            frame.writeByte(at + HT_AGGREGATES, HT_64_KB);
            for (int stream = 0; stream < streams; stream++) {
                frame.writeByte(at + HT_RECEIVE_SET + stream, 0xFF);
            }
            frame.writeByte(at + HT_TRANSMIT_SET, HT_SAME_SET);
        }
        if (generation >= PhyLimits.VHT) {
            int at = begin(frame, VHT, VHT_BYTES);
            frame.writeByte(
                    at,
                    (width >= 80 ? VHT_SHORT_GUARD_80 : 0) | (width == 160 ? VHT_160_MHZ | VHT_SHORT_GUARD_160 : 0));
            frame.writeShort(at + VHT_AGGREGATES, VHT_1_MB);
            frame.writeShort(at + VHT_RECEIVE_MAP, map);
            frame.writeShort(at + VHT_TRANSMIT_MAP, map);
            if (width < 80) {
                frame.writeByte(begin(frame, OPERATING_MODE, 1), width / 40 | (streams - 1) << 4);
            }
        }
        if (generation == PhyLimits.HE) {
            int at = begin(frame, EXTENSION, heBytes(width));
            frame.writeByte(at, EXTENSION_HE);
            frame.writeByte(at + HE_AGGREGATES, HE_8_MB);
            frame.writeByte(at + HE_WIDTHS, (width >= 40 ? HE_40_AND_80_MHZ : 0) | (width == 160 ? HE_160_MHZ : 0));
            for (int offset = HE_MAPS; offset < heBytes(width); offset += 2) {
                frame.writeShort(at + offset, map);
            }
        }
    }

    /** The limits that the elements from an offset on state. One that is too short, or names no MCS, counts as absent. */
    static int read(Frame frame, int first) {
        int ht = find(frame, first, HT, HT_BYTES);
        int streams = 0;
        while (ht != Elements.NONE
                && streams < Phy.MAX_STREAMS
                && frame.readByte(ht + HT_RECEIVE_SET + streams) == 0xFF) {
            streams++;
        }
        if (streams == 0) {
            return PhyLimits.of(PhyLimits.LEGACY, 20, 1, 0, false);
        }
        int width = has(frame, ht, HT_40_MHZ) ? 40 : 20;
        boolean shortGuard = has(frame, ht, HT_SHORT_GUARD_20) && (width == 20 || has(frame, ht, HT_SHORT_GUARD_40));
        int vht = find(frame, first, VHT, VHT_BYTES);
        if (vht == Elements.NONE || streamsOf(frame.readShort(vht + VHT_RECEIVE_MAP)) == 0) {
            return PhyLimits.of(PhyLimits.HT, width, streams, PhyLimits.lastMcs(PhyLimits.HT), shortGuard);
        }
        width = width == 20 ? 20 : has(frame, vht, VHT_WIDTHS) ? 160 : 80;
        int mode = find(frame, first, OPERATING_MODE, 1);
        if (mode != Elements.NONE) {
            width = Math.min(width, 20 << (frame.readByte(mode) & 3));
            streams = Math.min(streams, (frame.readByte(mode) >> 4 & 7) + 1);
        }
        shortGuard &= (width < 80 || has(frame, vht, VHT_SHORT_GUARD_80))
                && (width < 160 || has(frame, vht, VHT_SHORT_GUARD_160));
        int he = find(frame, first, EXTENSION, HE_BYTES);
        boolean isHe = he != Elements.NONE && streamsOf(frame.readShort(he + HE_MAPS)) > 0;
        if (isHe) {
            width = Math.min(
                    width,
                    has(frame, he + HE_WIDTHS, HE_160_MHZ)
                            ? 160
                            : has(frame, he + HE_WIDTHS, HE_40_AND_80_MHZ) ? 80 : 20);
        }
        int map = frame.readShort(isHe ? he + HE_MAPS : vht + VHT_RECEIVE_MAP);
        streams = Math.min(streams, streamsOf(map));
        int choice = NO_MCS;
        for (int stream = 0; stream < streams; stream++) {
            choice = Math.min(choice, map >> (2 * stream) & 3);
        }
        return PhyLimits.of(
                isHe ? PhyLimits.HE : PhyLimits.VHT, width, streams, 7 + (isHe ? 2 * choice : choice), shortGuard);
    }

    private static int heBytes(int widthMhz) {
        return HE_BYTES + (widthMhz == 160 ? HE_160_MHZ_MAPS_BYTES : 0);
    }

    /** Appends an element of zeros, and returns the offset of its content. */
    private static int begin(Frame frame, int id, int contentBytes) {
        int content = frame.length() + Elements.HEADER_BYTES;
        frame.writeShort(frame.length(), id | contentBytes << 8);
        for (int offset = 0; offset < contentBytes; offset++) {
            frame.writeByte(content + offset, 0);
        }
        frame.setLength(content + contentBytes);
        return content;
    }

    /** Of the many extension elements, it finds only HE Capabilities. */
    private static int find(Frame frame, int first, int id, int leastBytes) {
        for (int at = first; Elements.end(frame, at) != Elements.NONE; at = Elements.end(frame, at)) {
            int content = at + Elements.HEADER_BYTES;
            if (frame.readByte(at) == id
                    && frame.readByte(at + 1) >= leastBytes
                    && (id != EXTENSION || frame.readByte(content) == EXTENSION_HE)) {
                return content;
            }
        }
        return Elements.NONE;
    }

    private static boolean has(Frame frame, int offset, int bits) {
        return (frame.readByte(offset) & bits) != 0;
    }

    private static int streamsOf(int map) {
        int streams = 0;
        while (streams < Phy.MAX_STREAMS && (map >> (2 * streams) & 3) != NO_MCS) {
            streams++;
        }
        return streams;
    }
}
