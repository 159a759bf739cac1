package org.rollcall.host.link;

import io.netty.buffer.ByteBuf;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.seal.Envelope;

/** A frame as a UDP datagram: its {@link Envelope}, and all that follows Sequence Control. */
final class Datagrams {
    private static final int RECEIVER = 4;

    private Datagrams() {}

    static long receiverOf(byte[] frame) {
        return Address.read(frame, RECEIVER);
    }

    /** Writes all but the frame's body. */
    static ByteBuf writeHeader(ByteBuf datagram, byte[] header, int length) {
        byte[] envelope = new byte[Envelope.MOST_BYTES];
        return datagram.writeBytes(envelope, 0, Envelope.pack(header, envelope))
                .writeBytes(header, Frame.HEADER_BYTES, length - Frame.HEADER_BYTES);
    }

    /** Returns the frame's length, or 0 if the datagram holds no frame that fits the array. */
    static int read(ByteBuf datagram, byte[] frame) {
        byte[] envelope = new byte[Envelope.MOST_BYTES];
        int length = datagram.readableBytes();
        datagram.getBytes(datagram.readerIndex(), envelope, 0, Math.min(length, envelope.length));
        int envelopeBytes = Envelope.unpack(envelope, length, frame);
        int rest = length - envelopeBytes;
        if (envelopeBytes == 0 || Frame.HEADER_BYTES + rest > frame.length) {
            return 0;
        }
        datagram.skipBytes(envelopeBytes).readBytes(frame, Frame.HEADER_BYTES, rest);
        return Frame.HEADER_BYTES + rest;
    }
}
