package org.rollcall.host.link;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.seal.SealFormat;

/**
 * A frame as a UDP datagram, without the fields of its header that say nothing on a packet radio.
 *
 * <pre>
 * any frame      B0 | Frame Control | receiver | transmitter | address 3 | all after Sequence Control
 * sealed frame   B1 | receiver | transmitter | body
 * hello          B2 | receiver | transmitter | body
 * </pre>
 */
final class Datagrams {
    private static final int ANY = 0xB0;
    private static final int SEALED = 0xB1;
    private static final int HELLO = 0xB2;

    private static final int FRAME_CONTROL_BYTES = 2;
    private static final int RECEIVER = 4;
    private static final int ADDRESS_3 = RECEIVER + 2 * Address.BYTES;
    private static final int ANY_HEADER_BYTES = 1 + FRAME_CONTROL_BYTES + 3 * Address.BYTES;
    private static final int SEALED_HEADER_BYTES = 1 + 2 * Address.BYTES;

    private Datagrams() {}

    /** How much shorter a datagram is than its frame. */
    static int savedBytes(boolean sealed) {
        return Frame.HEADER_BYTES - (sealed ? SEALED_HEADER_BYTES : ANY_HEADER_BYTES);
    }

    static long receiverOf(byte[] frame) {
        return Address.read(frame, RECEIVER);
    }

    /** Writes all but the frame's body. */
    static ByteBuf writeHeader(ByteBuf datagram, byte[] header, int length) {
        if (SealFormat.isSealed(header, length)) {
            datagram.writeByte(Address.read(header, ADDRESS_3) == CodePoints.SEAL_HELLO ? HELLO : SEALED)
                    .writeBytes(header, RECEIVER, 2 * Address.BYTES);
        } else {
            datagram.writeByte(ANY)
                    .writeBytes(header, 0, FRAME_CONTROL_BYTES)
                    .writeBytes(header, RECEIVER, 3 * Address.BYTES);
        }
        return datagram.writeBytes(header, Frame.HEADER_BYTES, length - Frame.HEADER_BYTES);
    }

    /** Returns the frame's length, or 0 if the datagram holds no frame that fits the array. */
    static int read(ByteBuf datagram, byte[] frame) {
        int form = datagram.isReadable() ? datagram.getUnsignedByte(datagram.readerIndex()) : 0;
        int length = datagram.readableBytes() + savedBytes(form != ANY);
        if (form < ANY || form > HELLO || length < Frame.HEADER_BYTES || length > frame.length) {
            return 0;
        }
        datagram.skipBytes(1);
        if (form == ANY) {
            Arrays.fill(frame, 0, Frame.HEADER_BYTES, (byte) 0);
            datagram.readBytes(frame, 0, FRAME_CONTROL_BYTES).readBytes(frame, RECEIVER, 3 * Address.BYTES);
        } else {
            SealFormat.writeHeader(frame, 0, 0, form == HELLO ? CodePoints.SEAL_HELLO : CodePoints.SEALED_FRAME);
            datagram.readBytes(frame, RECEIVER, 2 * Address.BYTES);
        }
        datagram.readBytes(frame, Frame.HEADER_BYTES, length - Frame.HEADER_BYTES);
        return length;
    }
}
