package org.rollcall.sim.capture;

import java.nio.ByteBuffer;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/** The radiotap header of our captures: flags, rate and channel. */
final class Radiotap {
    static final int BYTES = 14;

    private static final int PRESENT_FLAGS_RATE_CHANNEL = 0b1110;
    private static final int FLAG_SHORT_PREAMBLE = 0x02;
    private static final int FLAG_FCS_AT_END = 0x10;
    private static final int CCK = 0x20;
    private static final int OFDM = 0x40;
    private static final int BAND_2_GHZ = 0x80;
    private static final int BAND_5_GHZ = 0x100;
    private static final int CCK_AND_OFDM = 0x400;
    private static final int GFSK = 0x800;
    private static final int HALF_RATE = 0x4000;

    private Radiotap() {}

    static void put(ByteBuffer out, Phy phy, int rateKbps) {
        out.putShort((short) 0).putShort((short) BYTES).putInt(PRESENT_FLAGS_RATE_CHANNEL);
        out.put((byte) (FLAG_FCS_AT_END | (phy.hasShortPreamble(rateKbps) ? FLAG_SHORT_PREAMBLE : 0)));
        out.put((byte) (rateKbps / 500));
        out.putShort((short) frequencyMhz(phy.standard())).putShort((short) channelFlags(phy, rateKbps));
    }

    /** Channels 36, 172 and 1. */
    private static int frequencyMhz(Standard standard) {
        return switch (standard) {
            case DOT11A -> 5180;
            case DOT11P -> 5860;
            case FHSS, DOT11B, DOT11G -> 2412;
        };
    }

    private static int channelFlags(Phy phy, int rateKbps) {
        return switch (phy.standard()) {
            case FHSS -> BAND_2_GHZ | GFSK;
            case DOT11B -> BAND_2_GHZ | CCK;
            case DOT11G -> BAND_2_GHZ | (phy.isOfdm(rateKbps) ? OFDM : CCK_AND_OFDM);
            case DOT11A -> BAND_5_GHZ | OFDM;
            case DOT11P -> BAND_5_GHZ | OFDM | HALF_RATE;
        };
    }
}
