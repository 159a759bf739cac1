package org.rollcall.mac.transfer;

import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Fcs;

/** What the protocol's messages share: their addresses, and the type, transfer and CRC round all but a block. */
final class Messages {
    private static final long OUR_GROUPS = (CodePoints.COMPANY_ID | 0x01_0000L) << 24;

    /** Offers and ends go to this group, which every receiver joins. */
    static final long OFFERS = OUR_GROUPS | 0xF0_0001;

    static final int OFFER = 1;
    static final int REPORT = 2;
    static final int END = 3;

    static final int CRC_BYTES = 4;

    /** The type and the transfer. */
    static final int OPENING_BYTES = 5;

    private Messages() {}

    /** Each transfer's blocks have a group of their own, so they need no header but their number. */
    static long blockGroup(int transfer) {
        return OUR_GROUPS | 0xE0_0000 | (transfer & 0x0F_FFFF);
    }

    /** Starts a message of at most {@code limit} bytes. */
    static void begin(Cursor out, byte[] message, int limit, int type, int transfer) {
        out.over(message, 0, limit - CRC_BYTES).writeByte(type);
        out.writeInt(transfer);
    }

    /** Returns the length of the finished message. */
    static int finish(Cursor out, byte[] message) {
        return Fcs.append(message, out.position());
    }

    /** Returns a message's type, with the cursor at its transfer; or 0 if it is damaged. */
    static int open(Cursor in, byte[] bytes, int offset, int length) {
        return length >= OPENING_BYTES + CRC_BYTES && Fcs.isGood(bytes, offset, length)
                ? in.over(bytes, offset, length - CRC_BYTES).readByte()
                : 0;
    }

    static boolean same(byte[] one, byte[] other, int length) {
        for (int i = 0; i < length; i++) {
            if (one[i] != other[i]) {
                return false;
            }
        }
        return true;
    }
}
