package org.rollcall.mac.seal;

import org.rollcall.hal.Entropy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.layer.BigEndian;

/** This station's life. It seals each frame under the next count, so no nonce is used twice with its key. */
final class Sealer {
    /** Holds what was sealed last. */
    final byte[] sealed;

    private final Keys keys;
    private final byte[] life = new byte[SealFormat.LIFE_BYTES];
    private final byte[] key = new byte[Aead.KEY_BYTES];
    private final byte[] plain;
    private long count;

    Sealer(Keys keys, int largestFrameBytes, Entropy entropy) {
        this.keys = keys;
        sealed = new byte[largestFrameBytes];
        plain = new byte[largestFrameBytes];
        for (int at = 0; at < life.length; at += Integer.BYTES) {
            BigEndian.write(life, at, Integer.BYTES, entropy.randomBits());
        }
        keys.derive(life, 0, key);
    }

    /** Returns the length. The header is at least the 24 bytes that every data or management frame has. */
    int sealFrame(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        long receiver =
                Veil.over(Address.read(header, SealFormat.RECEIVER), Address.read(header, SealFormat.ADDRESS_3));
        SealFormat.writeHeader(sealed, receiver, Address.read(header, SealFormat.TRANSMITTER), CodePoints.SEALED_FRAME);
        BigEndian.write(sealed, SealFormat.BODY, SealFormat.SHORT_COUNT_BYTES, count);
        System.arraycopy(header, 0, plain, 0, SealFormat.FRAME_CONTROL_BYTES);
        System.arraycopy(header, SealFormat.ADDRESS_3, plain, SealFormat.FRAME_CONTROL_BYTES, Address.BYTES);
        int restBytes = headerLength - SealFormat.BODY;
        System.arraycopy(header, SealFormat.BODY, plain, SealFormat.HIDDEN_HEADER_BYTES, restBytes);
        int at = SealFormat.HIDDEN_HEADER_BYTES + restBytes;
        System.arraycopy(body, bodyOffset, plain, at, bodyLength);
        return keys.seal(key, count++, plain, at + bodyLength, sealed, SealFormat.FRAME_SECRET);
    }

    /** Returns the length. */
    int sealHello(long transmitter, Hellos hellos) {
        SealFormat.writeHeader(sealed, hellos.receiver(), transmitter, CodePoints.SEAL_HELLO);
        System.arraycopy(life, 0, sealed, SealFormat.BODY, life.length);
        BigEndian.write(sealed, SealFormat.HELLO_COUNT, SealFormat.COUNT_BYTES, count);
        return keys.seal(key, count++, plain, hellos.write(plain), sealed, SealFormat.HELLO_SECRET);
    }
}
