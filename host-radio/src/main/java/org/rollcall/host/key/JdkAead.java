package org.rollcall.host.key;

import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.rollcall.mac.seal.Aead;

/** The JDK's AES-GCM. An instance serves one thread. */
public final class JdkAead implements Aead {
    private static final String TRANSFORMATION = "AES/GCM/NoPadding";

    // One for each direction, since a cipher keeps the schedule of the key that it had last.
    private final Cipher sealing = newCipher();
    private final Cipher opening = newCipher();

    @Override
    public void seal(byte[] key, byte[] nonce, byte[] associated, byte[] plain, int length, byte[] sealed, int offset) {
        try {
            prepare(sealing, Cipher.ENCRYPT_MODE, key, nonce, associated).doFinal(plain, 0, length, sealed, offset);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean open(
            byte[] key, byte[] nonce, byte[] associated, byte[] sealed, int offset, int length, byte[] plain) {
        try {
            prepare(opening, Cipher.DECRYPT_MODE, key, nonce, associated)
                    .doFinal(sealed, offset, length + TAG_BYTES, plain, 0);
            return true;
        } catch (AEADBadTagException e) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Cipher prepare(Cipher cipher, int mode, byte[] key, byte[] nonce, byte[] associated)
            throws GeneralSecurityException {
        cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(Byte.SIZE * TAG_BYTES, nonce));
        cipher.updateAAD(associated);
        return cipher;
    }

    private static Cipher newCipher() {
        try {
            return Cipher.getInstance(TRANSFORMATION);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + TRANSFORMATION, e);
        }
    }
}
