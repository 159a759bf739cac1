package org.rollcall.mac.erasure;

import org.rollcall.mac.window.Bitmap;

/**
 * A Cauchy Reed-Solomon code over GF(256), modulo x^8 + x^4 + x^3 + x^2 + 1. One instance serves all of a station's
 * encoders and decoders.
 *
 * <p>The symbol of a coded row <i>r</i> is the sum, over its places <i>p</i>, of message <i>p</i> times 1 / (<i>r</i> xor
 * <i>p</i>). That of a lower row is the message at that place itself.
 */
public final class ErasureCode {
    public static final int FIRST_CODED_ROW = Bitmap.SIZE;

    /** With these, a row fits in a byte. */
    public static final int CODED_ROWS = 256 - FIRST_CODED_ROW;

    private final GaloisField field = new GaloisField();

    public ErasureCode() {}

    /** An encoder for symbols that cover up to so many messages. */
    public Encoder newEncoder(int messages) {
        return new Encoder(field, messages);
    }

    /** A decoder that holds so many symbols, of any windows. It takes about {@code (symbols + 2) * (maxMessageBytes + 270)} bytes. */
    public Decoder newDecoder(int symbols, int maxMessageBytes) {
        return newDecoder(symbols, maxMessageBytes, false);
    }

    /** The same, which with {@code onDemand} makes each buffer when it is first needed. Pass {@code mac.allocatesOnDemand()}. */
    public Decoder newDecoder(int symbols, int maxMessageBytes, boolean onDemand) {
        return new Decoder(field, symbols, maxMessageBytes, onDemand);
    }
}
