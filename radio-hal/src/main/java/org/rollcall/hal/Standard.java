package org.rollcall.hal;

/** The physical layers whose timing {@link Phy} knows. */
public enum Standard {
    /** Frequency hopping, from the first edition of 802.11. */
    FHSS,
    DOT11B,
    DOT11A,
    DOT11G,
    /** OFDM in a 10 MHz channel. */
    DOT11P,
    /** High throughput (HT). This and the next two are at 5 GHz, and have the timing and the rates of 802.11a too. */
    DOT11N,
    /** Very high throughput (VHT). */
    DOT11AC,
    /** High efficiency (HE). */
    DOT11AX;

    /** Whether it has rates that a modulation and coding scheme (MCS) names. */
    public boolean hasMcs() {
        return ordinal() >= DOT11N.ordinal();
    }
}
