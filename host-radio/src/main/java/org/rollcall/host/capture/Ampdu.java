package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;

/** An A-MPDU as the bytes that a PHY sends: each frame with its delimiter and FCS, and padding before the next. */
public final class Ampdu {
    private Ampdu() {}

    /**
     * Joins frames that end in their FCS, none longer than {@link Delimiter#MAX_LENGTH}.
     *
     * @param isEof whether it is one frame that goes alone in VHT or HE
     */
    public static byte[] join(List<byte[]> frames, boolean isEof) {
        int most = frames.stream()
                .mapToInt(frame -> Phy.DELIMITER_BYTES + Delimiter.aligned(frame.length))
                .sum();
        ByteBuffer psdu = ByteBuffer.allocate(most).order(ByteOrder.LITTLE_ENDIAN);
        for (byte[] frame : frames) {
            psdu.position(Delimiter.aligned(psdu.position()))
                    .putInt(Delimiter.of(frame.length, isEof))
                    .put(frame);
        }
        return Arrays.copyOf(psdu.array(), psdu.position());
    }

    /** The frames, with their FCS. As a receiver does, it looks past a damaged delimiter for the next good one. */
    public static List<byte[]> split(byte[] psdu) {
        ByteBuffer words = ByteBuffer.wrap(psdu).order(ByteOrder.LITTLE_ENDIAN);
        List<byte[]> frames = new ArrayList<>();
        int at = 0;
        while (at + Phy.DELIMITER_BYTES <= psdu.length) {
            int delimiter = words.getInt(at);
            at += Phy.DELIMITER_BYTES;
            int end = at + Delimiter.length(delimiter);
            if (Delimiter.isValid(delimiter) && end > at && end <= psdu.length) {
                frames.add(Arrays.copyOfRange(psdu, at, end));
                at = Delimiter.aligned(end);
            }
        }
        return frames;
    }
}
