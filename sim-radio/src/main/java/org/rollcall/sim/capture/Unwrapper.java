package org.rollcall.sim.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.rollcall.hal.Phy;

/** Takes the 802.11 frame out of a record: off come the radio header, any padding and the FCS. */
public final class Unwrapper {
    /** Gives the length of an 802.11 header, which is where radiotap's padding lies, from its frame control. */
    public interface HeaderLength {
        int of(byte[] frame);
    }

    private final FcsPolicy fcsPolicy;
    private final HeaderLength headerLength;

    public Unwrapper(FcsPolicy fcsPolicy, HeaderLength headerLength) {
        this.fcsPolicy = fcsPolicy;
        this.headerLength = headerLength;
    }

    /** A record that is in no file, and has no time. */
    public CapturedFrame unwrap(int linkType, byte[] record) {
        return unwrap(new Container.Packet(0, Long.MAX_VALUE, linkType, false, ByteBuffer.wrap(record), record.length));
    }

    CapturedFrame unwrap(Container.Packet packet) {
        ByteBuffer data = packet.data().order(ByteOrder.LITTLE_ENDIAN);
        long missing = Math.max(0, packet.originalLength() - data.limit());
        boolean known = LinkHeader.isKnown(packet.linkType());
        LinkHeader header = known ? LinkHeader.read(packet.linkType(), data) : null;
        if (header == null) {
            String problem = known ? "its radio header is broken" : "link type " + packet.linkType() + " is not 802.11";
            return new CapturedFrame(
                    packet.nanos(),
                    packet.resolutionNanos(),
                    RadioInfo.UNKNOWN,
                    copy(data, 0, data.limit()),
                    null,
                    missing,
                    problem);
        }
        boolean hasFcs = missing == 0 && endsInFcs(header, packet, data);
        int end = data.limit() - (hasFcs ? Phy.FCS_BYTES : 0);
        byte[] frame = copy(data, header.length(), end);
        return new CapturedFrame(
                packet.nanos(),
                packet.resolutionNanos(),
                header.radio(),
                header.padded() ? unpadded(frame) : frame,
                hasFcs ? data.getInt(end) : null,
                missing,
                null);
    }

    private boolean endsInFcs(LinkHeader header, Container.Packet packet, ByteBuffer data) {
        int end = data.limit() - Phy.FCS_BYTES;
        if (end < header.length() || fcsPolicy != FcsPolicy.AUTO) {
            return end >= header.length() && fcsPolicy == FcsPolicy.PRESENT;
        }
        Boolean declared = header.hasFcs();
        if (declared != null) {
            return declared;
        }
        return packet.declaresFcs()
                || (end > header.length()
                        && data.getInt(end)
                                == CapturedFrame.crc(
                                        data.array(), data.arrayOffset() + header.length(), end - header.length()));
    }

    private byte[] unpadded(byte[] frame) {
        int header = frame.length < 2 ? 0 : headerLength.of(frame);
        int padding = -header & 3;
        if (frame.length < header + padding) {
            return frame;
        }
        byte[] joined = Arrays.copyOf(frame, frame.length - padding);
        System.arraycopy(frame, header + padding, joined, header, joined.length - header);
        return joined;
    }

    private static byte[] copy(ByteBuffer data, int from, int to) {
        byte[] bytes = new byte[to - from];
        data.get(from, bytes);
        return bytes;
    }
}
