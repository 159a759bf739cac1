package org.rollcall.host.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.mac.frame.Frame;

/** The radiotap records that go to a card in monitor mode, and come from it. */
final class Records {
    /** The longer of the two headers that are written. */
    static final int MOST_HEADER_BYTES = 13;

    private static final int RADIOTAP_LINK_TYPE = 127;
    private static final int HAS_RATE = 1 << 2;
    private static final int HAS_TRANSMIT_FLAGS = 1 << 15;
    private static final int HAS_MCS = 1 << 19;

    /** No ACK is awaited, since few cards in monitor mode send one. The sequence number and the order are to be kept. */
    private static final short NO_ACK_NO_SEQUENCE_IN_ORDER = 0x0038;

    /** The width, the index and the guard interval are given. With no flag set, they are 20 MHz and the long guard. */
    private static final byte MCS_KNOWN = 0x07;

    private static final Unwrapper UNWRAPPER = new Unwrapper(
            FcsPolicy.AUTO, bytes -> new Frame(0).wrap(bytes, bytes.length).bodyOffset());

    private Records() {}

    /** It has no field of flags, for Linux 6.1 cuts a frame that is said to have an FCS. */
    static byte[] headerFor(AirRate rate) {
        boolean hasMcs = rate.mcs() != AirRate.NO_MCS;
        ByteBuffer header = ByteBuffer.allocate(hasMcs ? MOST_HEADER_BYTES : MOST_HEADER_BYTES - 1)
                .order(ByteOrder.LITTLE_ENDIAN);
        header.putShort((short) 0).putShort((short) header.capacity());
        if (hasMcs) {
            header.putInt(HAS_TRANSMIT_FLAGS | HAS_MCS).putShort(NO_ACK_NO_SEQUENCE_IN_ORDER);
            header.put(MCS_KNOWN).put((byte) 0).put((byte) rate.mcs());
        } else {
            header.putInt(HAS_RATE | HAS_TRANSMIT_FLAGS).putShort((short) (rate.kbps() / 500));
            header.putShort(NO_ACK_NO_SEQUENCE_IN_ORDER);
        }
        return header.array();
    }

    /** The good data or management frame in a record, without its padding and FCS; null if there is none. */
    static @Nullable CapturedFrame read(byte[] record) {
        CapturedFrame heard = UNWRAPPER.unwrap(RADIOTAP_LINK_TYPE, record);
        Frame frame = new Frame(0).wrap(heard.bytes(), heard.bytes().length);
        // The card has checked the FCS. Some leave other bytes in its place, so it is not checked again.
        boolean good = heard.opaque() == null && !heard.radio().damaged();
        return good && frame.isReadable() && frame.hasSequenceControl() ? heard : null;
    }
}
