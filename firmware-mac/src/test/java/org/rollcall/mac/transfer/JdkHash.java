package org.rollcall.mac.transfer;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

final class JdkHash implements Hash {
    private final MessageDigest digest;

    JdkHash() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void reset() {
        digest.reset();
    }

    @Override
    public void update(byte[] bytes, int length) {
        digest.update(bytes, 0, length);
    }

    @Override
    public void finish(byte[] into) {
        System.arraycopy(digest.digest(), 0, into, 0, BYTES);
    }
}
