package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;

/** Takes the 802.11 frame out of a record: off come the radio header, any padding and the FCS. */
public final class Unwrapper {
    /** Gives the length of an 802.11 header, which is where radiotap's padding lies, from its frame control. */
    public interface HeaderLength {
        int of(byte[] frame);
    }

    /** Three years. A run's clock starts at 0, and a host's in 1970. */
    private static final long LONGEST_RUN_NANOS = 100_000_000_000_000_000L;

    private final FcsPolicy fcsPolicy;
    private final HeaderLength headerLength;

    public Unwrapper(FcsPolicy fcsPolicy, HeaderLength headerLength) {
        this.fcsPolicy = fcsPolicy;
        this.headerLength = headerLength;
    }

    /** A record that is in no file, and has no time. */
    public CapturedFrame unwrap(int linkType, byte[] record) {
        ByteBuffer data = ByteBuffer.wrap(record);
        return unwrap(new Container.Packet(
                        0, new Container.Link(linkType, Long.MAX_VALUE, 0), false, false, data, record.length))
                .with(ExactTimes.ORDINARY);
    }

    CapturedFrame unwrap(Container.Packet packet) {
        ByteBuffer data = packet.data().order(ByteOrder.LITTLE_ENDIAN);
        long missing = Math.max(0, packet.originalLength() - data.limit());
        boolean isWifi = LinkHeader.isWifi(packet.link().type(), data);
        LinkHeader header = isWifi ? LinkHeader.read(packet.link().type(), data) : null;
        if (header == null) {
            return new CapturedFrame(
                    packet.nanos(),
                    packet.link().resolutionNanos(),
                    null,
                    RadioInfo.UNKNOWN,
                    copy(data, 0, data.limit()),
                    null,
                    missing,
                    new CapturedFrame.Opaque(packet.link().type(), isWifi));
        }
        // A record that is cut inside its FCS gives the frame without it.
        int fcsBytes = (int) Math.max(0, Phy.FCS_BYTES - missing);
        boolean hasFcs = data.limit() - fcsBytes >= header.length() && endsInFcs(header, packet, missing == 0);
        int end = data.limit() - (hasFcs ? fcsBytes : 0);
        byte[] frame = copy(data, header.length(), end);
        return new CapturedFrame(
                packet.nanos(),
                packet.link().resolutionNanos(),
                exactTimes(header, packet),
                packet.damaged() ? header.radio().asDamaged() : header.radio(),
                header.padded() ? unpadded(frame) : frame,
                hasFcs && missing == 0 ? data.getInt(end) : null,
                missing == 0 ? 0 : missing + data.limit() - end,
                null);
    }

    /** The first release did not sign its records. They are known by all that sets them apart from a driver's. */
    private static @Nullable ExactTimes exactTimes(LinkHeader header, Container.Packet packet) {
        if (packet.link().resolutionNanos() != 1) {
            return null;
        }
        WriterField writer = header.writer();
        if (writer != null) {
            return writer.exact();
        }
        boolean isFirstRelease = header.isBareMinimum()
                && packet.link().equals(Container.Link.OURS)
                && packet.nanos() < LONGEST_RUN_NANOS;
        return isFirstRelease ? ExactTimes.ORDINARY : null;
    }

    private boolean endsInFcs(LinkHeader header, Container.Packet packet, boolean whole) {
        if (fcsPolicy != FcsPolicy.AUTO) {
            return fcsPolicy == FcsPolicy.PRESENT;
        }
        Boolean declared = header.hasFcs();
        if (declared != null) {
            return declared;
        }
        ByteBuffer data = packet.data();
        int end = data.limit() - Phy.FCS_BYTES;
        return packet.declaresFcs()
                || (whole
                        && end > header.length()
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
