package org.rollcall.sim.wire;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A frame on a checked serial line: a control byte, a payload and a CRC-32, flagged and escaped as in RFC 1662. */
final class LineFrame {
    static final int MOST_PAYLOAD = 256;

    static final int FLAG = 0x7E;
    private static final int ESCAPE = 0x7D;
    private static final int ESCAPED_BIT = 0x20;
    private static final int OVERHEAD = 1 + Integer.BYTES;

    final int control;
    final byte[] payload;

    LineFrame(int control, byte[] payload) {
        this.control = control;
        this.payload = payload;
    }

    byte[] encode() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        line.write(FLAG);
        for (byte each : withCrc()) {
            if (each == FLAG || each == ESCAPE) {
                line.write(ESCAPE);
                line.write(each ^ ESCAPED_BIT);
            } else {
                line.write(each);
            }
        }
        line.write(FLAG);
        return line.toByteArray();
    }

    private byte[] withCrc() {
        ByteBuffer bytes = ByteBuffer.allocate(OVERHEAD + payload.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put((byte) control).put(payload);
        CRC32 crc = new CRC32();
        crc.update(bytes.array(), 0, bytes.position());
        return bytes.putInt((int) crc.getValue()).array();
    }

    /** Finds the sound frames in a line's bytes, and drops all else. */
    static final class Decoder {
        private final ByteArrayOutputStream sinceFlag = new ByteArrayOutputStream();
        private boolean escaped;

        /** Returns the frame that this byte ends, if it ends one. */
        @Nullable
        LineFrame take(int next) {
            LineFrame frame = null;
            if (next == FLAG) {
                frame = checked(sinceFlag.toByteArray());
                sinceFlag.reset();
            } else if (next != ESCAPE && sinceFlag.size() <= OVERHEAD + MOST_PAYLOAD) {
                sinceFlag.write(escaped ? next ^ ESCAPED_BIT : next);
            }
            escaped = next == ESCAPE;
            return frame;
        }

        private static @Nullable LineFrame checked(byte[] bytes) {
            if (bytes.length < OVERHEAD) {
                return null;
            }
            LineFrame frame = new LineFrame(
                    Byte.toUnsignedInt(bytes[0]), Arrays.copyOfRange(bytes, 1, bytes.length - Integer.BYTES));
            return Arrays.equals(frame.withCrc(), bytes) ? frame : null;
        }
    }
}
