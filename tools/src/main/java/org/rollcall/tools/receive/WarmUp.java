package org.rollcall.tools.receive;

import java.util.function.BooleanSupplier;
import org.rollcall.host.key.JdkAead;
import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.erasure.Encoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.erasure.Symbol;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.tools.listing.Sha256;

/**
 * Runs the cipher, the decoder and the digest on made-up blocks while a receiver waits, so that the JVM has compiled them when
 * real blocks come. Until then they are many times slower, and the sender would slow down for all.
 */
final class WarmUp {
    private static final int WINDOWS = 8;
    private static final int BLOCK_BYTES = 1400;
    private static final int LOST_BLOCKS = 16;

    private final ErasureCode code = new ErasureCode();
    private final Encoder encoder = code.newEncoder(Bitmap.SIZE);
    private final Decoder decoder = code.newDecoder(Bitmap.SIZE, BLOCK_BYTES);
    private final Bitmap all = new Bitmap().fill(Bitmap.SIZE);
    private final Symbol repair = new Symbol(BLOCK_BYTES);
    private final JdkAead cipher = new JdkAead();
    private final Sha256 hash = new Sha256();
    private final byte[] key = new byte[JdkAead.KEY_BYTES];
    private final byte[] nonce = new byte[JdkAead.NONCE_BYTES];
    private final byte[] block = new byte[BLOCK_BYTES];
    private final byte[] sealed = new byte[BLOCK_BYTES + JdkAead.TAG_BYTES];

    /** Works in the background, and gives up as soon as there is real work. */
    static void start(BooleanSupplier stop) {
        Thread thread = new Thread(
                () -> {
                    WarmUp warmUp = new WarmUp();
                    for (int window = 0; window < WINDOWS && !stop.getAsBoolean(); window++) {
                        warmUp.receiveWindow();
                    }
                },
                "rollcall-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private void receiveWindow() {
        for (int place = LOST_BLOCKS; place < Bitmap.SIZE; place++) {
            nonce[0] = (byte) place;
            cipher.seal(key, nonce, nonce, block, BLOCK_BYTES, sealed, 0);
            cipher.open(key, nonce, nonce, sealed, 0, BLOCK_BYTES, block);
            decoder.addMessage(0, place, BLOCK_BYTES, block, 0);
            hash.update(block, BLOCK_BYTES);
        }
        for (int row = ErasureCode.FIRST_CODED_ROW; row < ErasureCode.FIRST_CODED_ROW + LOST_BLOCKS; row++) {
            for (int place = 0; place < Bitmap.SIZE; place++) {
                encoder.add(row, place, block, 0, BLOCK_BYTES, BLOCK_BYTES);
            }
            encoder.writeTo(repair);
            decoder.addSymbol(0, 0, row, all, repair.codedLength(), repair.bytes(), 0, repair.length());
            decoder.solve(0, 0, Bitmap.SIZE);
        }
        decoder.forget(0, 0, Bitmap.SIZE);
    }
}
