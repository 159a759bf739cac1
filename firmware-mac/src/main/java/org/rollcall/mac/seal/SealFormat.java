package org.rollcall.mac.seal;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.layer.BigEndian;

/**
 * The layouts of the seal's two frames. Both are plain data frames, whatever they hide, since drivers rewrite the bodies
 * of some other kinds. Address 3 tells them apart. Numbers are big-endian.
 *
 * <pre>
 * sealed frame   header | count, low 4 | (Frame Control 2, address 3, what followed the first 24 bytes) | tag
 * hello          header | life 12 | count 8 | (token 8, n 1, n addresses that are asked, echoes of 8 each) | tag
 * </pre>
 *
 * What is in brackets is encrypted. The three addresses are authenticated, and the rest of the header is not.
 */
public final class SealFormat {
    /** How much longer a frame is once it is sealed. */
    public static final int OVERHEAD_BYTES = 28;

    static final int RECEIVER = 4;
    static final int TRANSMITTER = 10;
    static final int ADDRESS_3 = 16;
    static final int ADDRESSES_BYTES = 3 * Address.BYTES;
    /** After Sequence Control. The format fixes it, whatever the flags may say. */
    static final int BODY = ADDRESS_3 + Address.BYTES + 2;

    static final int SHORT_COUNT_BYTES = 4;
    static final int FRAME_SECRET = BODY + SHORT_COUNT_BYTES;
    static final int FRAME_CONTROL_BYTES = 2;
    static final int HIDDEN_HEADER_BYTES = FRAME_CONTROL_BYTES + Address.BYTES;

    static final int LIFE_BYTES = Aead.NONCE_BYTES;
    static final int COUNT_BYTES = 8;
    static final int HELLO_COUNT = BODY + LIFE_BYTES;
    static final int HELLO_SECRET = HELLO_COUNT + COUNT_BYTES;
    static final int TOKEN_BYTES = 8;

    // Offsets in what a hello hides.
    static final int ASKED_COUNT = TOKEN_BYTES;
    static final int ASKED = ASKED_COUNT + 1;

    private static final byte DATA = 0x08;

    private SealFormat() {}

    /** Whether these bytes claim to be a sealed frame or a hello. */
    public static boolean isSealed(byte[] bytes, int length) {
        if (length < BODY || bytes[0] != DATA) {
            return false;
        }
        long form = Address.read(bytes, ADDRESS_3);
        return form == CodePoints.SEALED_FRAME || form == CodePoints.SEAL_HELLO;
    }

    /** Writes the header of a frame of one of the two forms. */
    public static void writeHeader(byte[] bytes, long receiver, long transmitter, long form) {
        BigEndian.write(bytes, 0, RECEIVER, 0);
        bytes[0] = DATA;
        Address.write(bytes, RECEIVER, receiver);
        Address.write(bytes, TRANSMITTER, transmitter);
        Address.write(bytes, ADDRESS_3, form);
        BigEndian.write(bytes, ADDRESS_3 + Address.BYTES, 2, 0);
    }

    /** Whether an array holds all of {@code life} at an offset. */
    static boolean hasLife(byte[] bytes, int offset, byte[] life) {
        for (int i = 0; i < LIFE_BYTES; i++) {
            if (bytes[offset + i] != life[i]) {
                return false;
            }
        }
        return true;
    }
}
