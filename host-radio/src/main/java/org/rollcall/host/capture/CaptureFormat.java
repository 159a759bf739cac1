package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/** The containers that frames can be written in, both little-endian with nanosecond times and radiotap. */
public enum CaptureFormat {
    PCAP {
        @Override
        void putFileHeader(ByteBuffer out) {
            out.putInt(0xA1B23C4D).putShort((short) 2).putShort((short) 4).putLong(0);
            out.putInt(SNAP_LENGTH).putInt(LinkHeader.RADIOTAP);
        }

        @Override
        void putRecordStart(ByteBuffer out, int link, long nanos, int length) {
            out.putInt((int) (nanos / 1_000_000_000)).putInt((int) (nanos % 1_000_000_000));
        }

        @Override
        void putRecordEnd(ByteBuffer out, int length) {}
    },
    PCAPNG {
        @Override
        void putFileHeader(ByteBuffer out) {
            // A section header: version 1.0, length unknown. Its option 4 names the program.
            out.putInt(0x0A0D0D0A).putInt(44).putInt(0x1A2B3C4D);
            out.putShort((short) 1).putShort((short) 0).putLong(-1);
            out.putShort((short) 4).putShort((short) 8).put("Rollcall".getBytes(StandardCharsets.US_ASCII));
            out.putInt(0).putInt(44);
            putInterface(out, LinkHeader.RADIOTAP);
        }

        @Override
        void putRecordStart(ByteBuffer out, int link, long nanos, int length) {
            // An enhanced packet block.
            out.putInt(6).putInt(blockLength(length)).putInt(link);
            out.putInt((int) (nanos >>> 32)).putInt((int) nanos);
        }

        @Override
        void putRecordEnd(ByteBuffer out, int length) {
            for (int padded = length; padded % 4 != 0; padded++) {
                out.put((byte) 0);
            }
            out.putInt(blockLength(length));
        }

        private int blockLength(int length) {
            return 32 + (length + 3) / 4 * 4;
        }
    };

    static final int SNAP_LENGTH = 262_144;

    /** By the ending of a file's name. */
    public static CaptureFormat of(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".pcapng") ? PCAPNG : PCAP;
    }

    /** A pcapng interface, whose option 9 sets the resolution to 10^-9 s. */
    static void putInterface(ByteBuffer out, int linkType) {
        out.putInt(1).putInt(32).putInt(linkType).putInt(SNAP_LENGTH);
        out.putShort((short) 9).putShort((short) 1).putInt(9).putInt(0).putInt(32);
    }

    abstract void putFileHeader(ByteBuffer out);

    /** As far as the captured length. {@code link} counts the interfaces from 0. */
    abstract void putRecordStart(ByteBuffer out, int link, long nanos, int length);

    abstract void putRecordEnd(ByteBuffer out, int length);
}
