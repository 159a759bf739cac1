package org.rollcall.hal;

/** An optional part of a radio, which a protocol may need. */
public enum Capability {
    /** A carrier-sense mode and thresholds that the MAC can set. */
    CCA_CONTROL,
    /** Bursts of energy on the data channel. */
    PULSES,
    /** A busy tone and a feedback tone beside the data channel, and a detector for energy on that channel too. */
    TONES,
    /** Narrow subchannels that are all heard at once. */
    SUBCHANNELS,
    /** A {@link Clock} that reads the same as every neighbour's, to within 2 µs, as a satellite receiver can make it. */
    COMMON_CLOCK,
    /** Several frames behind one PHY header, as an A-MPDU. */
    AGGREGATES,
    /** 802.11ax's trigger-based frames, which several stations send at once, each in its own resource unit. */
    TRIGGERS
}
