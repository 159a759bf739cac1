package org.rollcall.mac.erasure;

/** GF(256) modulo x^8 + x^4 + x^3 + x^2 + 1, and the code's matrix over it. */
final class GaloisField {
    /** What x^8 is. */
    static final int REDUCTION = 0x1D;

    private static final int ORDER = 255;

    private final byte[] powers = new byte[2 * ORDER];
    private final byte[] logarithms = new byte[ORDER + 1];

    GaloisField() {
        int power = 1;
        for (int exponent = 0; exponent < ORDER; exponent++) {
            powers[exponent] = (byte) power;
            powers[exponent + ORDER] = (byte) power;
            logarithms[power] = (byte) exponent;
            power = (power << 1 ^ (power >> 7) * REDUCTION) & 0xFF;
        }
    }

    int times(int a, int b) {
        return a == 0 || b == 0 ? 0 : powers[(logarithms[a] & 0xFF) + (logarithms[b] & 0xFF)] & 0xFF;
    }

    /** Of anything but 0. */
    int inverse(int a) {
        return powers[ORDER - (logarithms[a] & 0xFF)] & 0xFF;
    }

    /** The coded rows form a Cauchy matrix, every square part of which can be inverted: any n of them mend any n gaps. */
    int coefficient(int row, int place) {
        return row >= ErasureCode.FIRST_CODED_ROW ? inverse(row ^ place) : row == place ? 1 : 0;
    }
}
