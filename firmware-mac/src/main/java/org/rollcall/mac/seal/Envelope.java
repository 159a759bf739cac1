package org.rollcall.mac.seal;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frames;

/**
 * What stands for a frame's first 24 bytes on a link that is not 802.11, such as UDP. It leaves out the fields that say
 * nothing on a packet radio.
 *
 * <pre>
 * any frame      B0 | Frame Control | receiver | transmitter | address 3
 * sealed frame   B1 | receiver | transmitter
 * hello          B2 | receiver | transmitter
 * </pre>
 */
public final class Envelope {
    public static final int MOST_BYTES = 1 + SealFormat.FRAME_CONTROL_BYTES + SealFormat.ADDRESSES_BYTES;

    private static final int SEALED_BYTES = 1 + 2 * Address.BYTES;
    private static final byte ANY = (byte) 0xB0;
    private static final byte SEALED = (byte) 0xB1;
    private static final byte HELLO = (byte) 0xB2;

    private Envelope() {}

    /** How much shorter a packet is than its frame. */
    public static int savedBytes(boolean sealed) {
        return Frames.headerBytes() - (sealed ? SEALED_BYTES : MOST_BYTES);
    }

    /** Writes a header's envelope at the start of a packet, and returns its length. */
    public static int pack(byte[] header, byte[] packet) {
        if (SealFormat.isSealed(header, Frames.headerBytes())) {
            packet[0] = Address.read(header, SealFormat.ADDRESS_3) == CodePoints.SEAL_HELLO ? HELLO : SEALED;
            System.arraycopy(header, SealFormat.RECEIVER, packet, 1, 2 * Address.BYTES);
            return SEALED_BYTES;
        }
        packet[0] = ANY;
        System.arraycopy(header, 0, packet, 1, SealFormat.FRAME_CONTROL_BYTES);
        System.arraycopy(
                header, SealFormat.RECEIVER, packet, 1 + SealFormat.FRAME_CONTROL_BYTES, SealFormat.ADDRESSES_BYTES);
        return MOST_BYTES;
    }

    /**
     * Writes a frame's first 24 bytes, and returns the length of the envelope, or 0 if the packet has none.
     *
     * @param packet need hold no more than the packet's first {@link #MOST_BYTES}
     */
    public static int unpack(byte[] packet, int packetLength, byte[] frame) {
        if (packetLength >= SEALED_BYTES && (packet[0] == SEALED || packet[0] == HELLO)) {
            SealFormat.writeHeader(frame, 0, 0, packet[0] == HELLO ? CodePoints.SEAL_HELLO : CodePoints.SEALED_FRAME);
            System.arraycopy(packet, 1, frame, SealFormat.RECEIVER, 2 * Address.BYTES);
            return SEALED_BYTES;
        }
        if (packetLength < MOST_BYTES || packet[0] != ANY) {
            return 0;
        }
        // This clears Duration and Sequence Control.
        SealFormat.writeHeader(frame, 0, 0, 0);
        System.arraycopy(packet, 1, frame, 0, SealFormat.FRAME_CONTROL_BYTES);
        System.arraycopy(
                packet, 1 + SealFormat.FRAME_CONTROL_BYTES, frame, SealFormat.RECEIVER, SealFormat.ADDRESSES_BYTES);
        return MOST_BYTES;
    }
}
