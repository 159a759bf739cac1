package org.rollcall.tools.bridge;

import java.nio.ByteBuffer;
import org.rollcall.sim.api.AccessCategory;

/** Gives an Ethernet frame the access category that its IP header's differentiated services code point asks for. */
final class Dscp {
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int VLAN = 0x8100;
    private static final int TYPE_OFFSET = 12;
    private static final int VLAN_TAG_BYTES = 4;

    private Dscp() {}

    static AccessCategory categoryOf(byte[] frame) {
        ByteBuffer bytes = ByteBuffer.wrap(frame);
        int at = TYPE_OFFSET;
        while (at + 4 <= frame.length && bytes.getChar(at) == VLAN) {
            at += VLAN_TAG_BYTES;
        }
        if (at + 4 > frame.length) {
            return AccessCategory.BEST_EFFORT;
        }
        int firstWord = bytes.getChar(at + 2);
        return switch (bytes.getChar(at)) {
            case IPV4 -> categoryOf(firstWord >> 2 & 0x3F);
            case IPV6 -> categoryOf(firstWord >> 6 & 0x3F);
            default -> AccessCategory.BEST_EFFORT;
        };
    }

    /** By the table of RFC 8325, with RFC 8622's lower effort. Any code point that they leave out is best effort. */
    private static AccessCategory categoryOf(int codePoint) {
        return switch (codePoint) {
            case 1, 8 -> AccessCategory.BACKGROUND;
            case 24, 26, 28, 30, 32, 34, 36, 38, 40 -> AccessCategory.VIDEO;
            case 44, 46, 48 -> AccessCategory.VOICE;
            default -> AccessCategory.BEST_EFFORT;
        };
    }
}
