package org.rollcall.hal;

/** The physical layers whose timing {@link Phy} knows. */
public enum Standard {
    /** Frequency hopping, from the first edition of 802.11. */
    FHSS,
    DOT11B,
    DOT11A,
    DOT11G,
    /** OFDM in a 10 MHz channel. */
    DOT11P
}
