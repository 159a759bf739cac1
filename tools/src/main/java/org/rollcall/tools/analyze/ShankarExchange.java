package org.rollcall.tools.analyze;

/**
 * The frames and times of one attempt in Shankar's models (2006, Table 3), on 802.11b at 2 Mb/s.
 *
 * @param rtsBytes with its FCS, like {@code dataBytes}
 * @param replyBytes of a member's CTS or ACK; 0 where feedback is a tone, which bit errors do not touch
 * @param dataMbps what the tones leave of the channel's rate
 * @param feedbackMicros the paper's T_FT, which follows both the RTS and the data
 */
public record ShankarExchange(
        int payloadBytes, int rtsBytes, int dataBytes, int replyBytes, double dataMbps, double feedbackMicros) {
    public static final double CHANNEL_MBPS = 2;
    public static final int TBP_RTS_BYTES = 22;
    public static final int HEADER_AND_FCS_BYTES = 28;

    static final double SLOT_MICROS = 20;
    static final int MIN_WINDOW = 32;
    static final int DOUBLINGS = 5;

    private static final double SIFS_MICROS = 10;
    private static final double DIFS_MICROS = 50;
    private static final double PHY_HEADER_MICROS = 192;
    /** Each of the two tones takes 2 % of the rate. */
    private static final double SHARE_LEFT_BY_TONES = 0.96;
    /** 5 µs to detect a tone, and the round trip over 1 km that a sender allows for. */
    private static final double TONE_FEEDBACK_MICROS = 12;

    private static final int REPLY_BYTES = 14;
    private static final int EMPTY_POLL_BYTES = 25;
    private static final int ADDRESS_BYTES = 6;

    /** With the frames that {@code tbp} sends. */
    public static ShankarExchange tbp(int payloadBytes) {
        return tbp(payloadBytes, TBP_RTS_BYTES, HEADER_AND_FCS_BYTES);
    }

    public static ShankarExchange tbp(int payloadBytes, int rtsBytes, int headerBytes) {
        return new ShankarExchange(
                payloadBytes,
                rtsBytes,
                payloadBytes + headerBytes,
                0,
                CHANNEL_MBPS * SHARE_LEFT_BY_TONES,
                TONE_FEEDBACK_MICROS);
    }

    /** With the frames of {@code mmfp}'s first round, on subchannels that each have the full rate. */
    public static ShankarExchange mmfp(int payloadBytes, int members, int subchannels) {
        int batches = (members + subchannels - 1) / subchannels;
        double replyMicros = PHY_HEADER_MICROS + REPLY_BYTES * Byte.SIZE / CHANNEL_MBPS;
        return new ShankarExchange(
                payloadBytes,
                EMPTY_POLL_BYTES + members * ADDRESS_BYTES,
                payloadBytes + HEADER_AND_FCS_BYTES,
                REPLY_BYTES,
                CHANNEL_MBPS,
                batches * (replyMicros + SIFS_MICROS) - SIFS_MICROS);
    }

    /** The chance that a frame has no bit error. */
    public static double intact(int bytes, double bitErrorRate) {
        return Math.pow(1 - bitErrorRate, (double) bytes * Byte.SIZE);
    }

    /** T_RERR and T_COLL: an attempt that ends before the data. */
    double abortedMicros() {
        return DIFS_MICROS + airtimeMicros(rtsBytes) + SIFS_MICROS + feedbackMicros;
    }

    /** T_SUCC and T_DERR. */
    double fullMicros() {
        return abortedMicros() + SIFS_MICROS + airtimeMicros(dataBytes) + SIFS_MICROS + feedbackMicros;
    }

    /** The payload's time at the channel's whole rate: the useful part of throughput efficiency. */
    double usefulMicros() {
        return payloadBytes * Byte.SIZE / CHANNEL_MBPS;
    }

    private double airtimeMicros(int bytes) {
        return PHY_HEADER_MICROS + bytes * Byte.SIZE / dataMbps;
    }
}
