package org.rollcall.tools.analyze;

/**
 * Shankar's saturation throughput (2006, equations 6.2 to 6.8). An attempt succeeds if a quorum of the members gets both
 * its RTS and its data, whatever earlier attempts delivered. {@link ShankarModels} lists the corrections.
 */
public final class ShankarThroughput {
    private static final int BISECTIONS = 60;

    private ShankarThroughput() {}

    /** The payload's share of the channel's capacity, over all the senders, which hear one another. */
    public static double efficiency(
            ShankarExchange exchange, int senders, int members, int quorum, double bitErrorRate) {
        double reply = ShankarExchange.intact(exchange.replyBytes(), bitErrorRate);
        double rtsPasses = atLeast(quorum, members, reply * ShankarExchange.intact(exchange.rtsBytes(), bitErrorRate));
        double dataPasses =
                atLeast(quorum, members, reply * ShankarExchange.intact(exchange.dataBytes(), bitErrorRate));
        double sends = sendingChance(senders, rtsPasses * dataPasses);
        double idle = Math.pow(1 - sends, senders);
        double full = senders * sends * Math.pow(1 - sends, senders - 1) * rtsPasses;
        double meanSlotMicros = idle * ShankarExchange.SLOT_MICROS
                + full * exchange.fullMicros()
                + (1 - idle - full) * exchange.abortedMicros();
        return full * dataPasses * exchange.usefulMicros() / meanSlotMicros;
    }

    /** The fixed point of equations 6.5 and 6.6: the chance that a sender begins in a slot. */
    private static double sendingChance(int senders, double passesAlone) {
        double low = 0;
        double high = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double guess = (low + high) / 2;
            if (sendingChanceAt(1 - passesAlone * Math.pow(1 - guess, senders - 1)) > guess) {
                low = guess;
            } else {
                high = guess;
            }
        }
        return low;
    }

    /** Equation 6.5 with its geometric series written out, since the printed form is 0 / 0 at one half. */
    private static double sendingChanceAt(double failure) {
        double series = 0;
        for (int stage = 0; stage < ShankarExchange.DOUBLINGS; stage++) {
            series += Math.pow(2 * failure, stage);
        }
        return 2 / (1 + ShankarExchange.MIN_WINDOW * (1 + failure * series));
    }

    /** The binomial tail, built up a member at a time so that no coefficient overflows. */
    private static double atLeast(int quorum, int members, double chance) {
        double[] reached = new double[quorum + 1];
        reached[0] = 1;
        for (int member = 0; member < members; member++) {
            for (int count = quorum; count > 0; count--) {
                reached[count] += chance * (reached[count - 1] - reached[count]);
            }
        }
        return reached[quorum];
    }
}
