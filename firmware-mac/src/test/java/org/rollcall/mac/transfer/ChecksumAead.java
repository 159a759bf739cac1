package org.rollcall.mac.transfer;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.rollcall.mac.seal.Aead;

/** Stands in for the cipher where only the seal's traffic matters. It tells nonces and addresses apart, and hides nothing. */
final class ChecksumAead implements Aead {
    @Override
    public void seal(byte[] key, byte[] nonce, byte[] associated, byte[] plain, int length, byte[] sealed, int offset) {
        System.arraycopy(plain, 0, sealed, offset, length);
        ByteBuffer.wrap(sealed).putLong(offset + length, tagOf(key, nonce, associated));
    }

    @Override
    public boolean open(
            byte[] key, byte[] nonce, byte[] associated, byte[] sealed, int offset, int length, byte[] plain) {
        System.arraycopy(sealed, offset, plain, 0, length);
        return ByteBuffer.wrap(sealed).getLong(offset + length) == tagOf(key, nonce, associated);
    }

    private static long tagOf(byte[] key, byte[] nonce, byte[] associated) {
        CRC32 crc = new CRC32();
        crc.update(key);
        crc.update(nonce);
        crc.update(associated);
        return crc.getValue();
    }
}
