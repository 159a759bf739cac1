package org.rollcall.port;

import org.rollcall.mac.seal.Aead;
import org.rollcall.mac.seal.Drop;
import org.rollcall.mac.seal.SealListener;
import org.teavm.interop.Address;
import org.teavm.interop.Import;

/** The seal's needs, on the functions of an {@code rc_seal}. */
final class PortCipher implements Aead, SealListener {
    private final PacketDriver driver;

    PortCipher(PacketDriver driver) {
        this.driver = driver;
    }

    @Override
    public void seal(byte[] key, byte[] nonce, byte[] associated, byte[] plain, int length, byte[] sealed, int offset) {
        encrypt(
                Address.ofData(key),
                Address.ofData(nonce),
                Address.ofData(associated),
                associated.length,
                Address.ofData(plain),
                length,
                Address.ofData(sealed).add(offset));
    }

    @Override
    public boolean open(
            byte[] key, byte[] nonce, byte[] associated, byte[] sealed, int offset, int length, byte[] plain) {
        return decrypt(
                Address.ofData(key),
                Address.ofData(nonce),
                Address.ofData(associated),
                associated.length,
                Address.ofData(sealed).add(offset),
                length,
                Address.ofData(plain));
    }

    @Override
    public void onFresh(long transmitter) {
        driver.onAuthentic(transmitter);
    }

    @Override
    public void onDropped(Drop reason, long transmitter) {
        if (reason == Drop.WRONG_KEY) {
            wrongKey(transmitter);
        }
    }

    @Import(name = "rc_glue_encrypt")
    private static native void encrypt(
            Address key, Address nonce, Address associated, int associatedLength, Address from, int length, Address to);

    @Import(name = "rc_glue_decrypt")
    private static native boolean decrypt(
            Address key, Address nonce, Address associated, int associatedLength, Address from, int length, Address to);

    @Import(name = "rc_glue_wrong_key")
    private static native void wrongKey(long transmitter);
}
