package org.rollcall.tools.analyze;

/**
 * The throughput in section 3 of Choi (2009), with the times of its section 4. The equations are derived anew from the
 * paper's account of their terms. Every ACK carries uplink data as long as the multicast payload.
 *
 * @param dataMicros the airtime of the multicast frame
 * @param error the chance that a member's data frame or its ACK is lost
 */
public record ChoiThroughput(int payloadBits, double dataMicros, double error) {
    private static final double RAK_MICROS = 36;
    private static final double ACK_MICROS = 36;
    private static final double SIFS_MICROS = 16;
    private static final double PIFS_MICROS = 25;
    private static final double BITS_PER_MICRO = 54;
    private static final double ADDRESS_MICROS = 48 / BITS_PER_MICRO;

    /** The paper gives 36 µs for 88 bits and 54 µs for 1,000. Other payloads are put on the line through those. */
    public static ChoiThroughput of(int payloadBits, double error) {
        return new ChoiThroughput(payloadBits, 36 + 18.0 * (payloadBits - 88) / (1000 - 88), error);
    }

    /** Payload bits received by all members together, in Mb/s, when a RAK polls each chain. A lower bound. */
    public double chainedMbps(int members, double chains) {
        double rounds = Repeats.untilAllHaveOne(members, 1 - error);
        double polls = members / (1 - error);
        double recoveries = polls - members;
        // Each member's address is in a RAK to poll it, and in another to acknowledge its uplink data.
        double addresses = polls + members;
        double groupAck = RAK_MICROS + SIFS_MICROS;
        double micros = rounds * (dataMicros + SIFS_MICROS)
                + polls * (answerMicros() + SIFS_MICROS)
                + rounds * chains * (RAK_MICROS + SIFS_MICROS)
                + addresses * ADDRESS_MICROS
                + recoveries * (RAK_MICROS + PIFS_MICROS)
                + groupAck;
        return (double) members * payloadBits / micros;
    }

    /** The same for the paper's BMMM, which has a RAK for each member, and neither contention nor RTS. */
    public double singlyMbps(int members) {
        double failedPolls = members * error / (1 - error);
        double micros = Repeats.untilAllHaveOne(members, 1 - error) * (dataMicros + SIFS_MICROS)
                + members * (RAK_MICROS + answerMicros() + 2 * SIFS_MICROS)
                + failedPolls * (RAK_MICROS + PIFS_MICROS);
        return (double) members * payloadBits / micros;
    }

    /** What chains add, as a fraction of the throughput without them. */
    public double gain(int members, double chains) {
        return chainedMbps(members, chains) / singlyMbps(members) - 1;
    }

    private double answerMicros() {
        return ACK_MICROS + payloadBits / BITS_PER_MICRO;
    }
}
