package org.rollcall.tools.analyze;

/**
 * The attempts that one TBP message takes: the Markov chain of Shankar (2006, section 6.3), solved exactly.
 *
 * <p>A damaged RTS at any member stops an attempt before its data. So the state is the number of data frames sent, and
 * the message is done once every member has had a good one.
 */
public final class ShankarRounds {
    private final ShankarExchange exchange;
    private final double rtsPasses;
    /** Entry i is the chance that attempt i, counted from 0, is made. The last entry is the chance of giving up. */
    private final double[] made;

    private ShankarRounds(ShankarExchange exchange, double rtsPasses, double[] made) {
        this.exchange = exchange;
        this.rtsPasses = rtsPasses;
        this.made = made;
    }

    /** Members that have the message no longer object to damaged data. */
    public static ShankarRounds excusing(ShankarExchange exchange, int members, double bitErrorRate, int attempts) {
        double damaged = 1 - ShankarExchange.intact(exchange.dataBytes(), bitErrorRate);
        double[] open = new double[attempts + 1];
        for (int frames = 0; frames <= attempts; frames++) {
            open[frames] = 1 - Math.pow(1 - Math.pow(damaged, frames), members);
        }
        return solve(exchange, members, bitErrorRate, open);
    }

    /** One data frame must reach every member. */
    public static ShankarRounds notExcusing(ShankarExchange exchange, int members, double bitErrorRate, int attempts) {
        double fails = 1 - Math.pow(ShankarExchange.intact(exchange.dataBytes(), bitErrorRate), members);
        double[] open = new double[attempts + 1];
        for (int frames = 0; frames <= attempts; frames++) {
            open[frames] = Math.pow(fails, frames);
        }
        return solve(exchange, members, bitErrorRate, open);
    }

    /** Entry j of {@code open} is the chance that j data frames do not finish the message. */
    private static ShankarRounds solve(ShankarExchange exchange, int members, double bitErrorRate, double[] open) {
        double rtsPasses = Math.pow(ShankarExchange.intact(exchange.rtsBytes(), bitErrorRate), members);
        double[] made = new double[open.length];
        double[] framesSent = new double[open.length + 1];
        framesSent[0] = 1;
        for (int attempt = 0; attempt < made.length; attempt++) {
            for (int frames = attempt; frames >= 0; frames--) {
                made[attempt] += framesSent[frames] * open[frames];
                framesSent[frames + 1] += framesSent[frames] * rtsPasses;
                framesSent[frames] *= 1 - rtsPasses;
            }
        }
        return new ShankarRounds(exchange, rtsPasses, made);
    }

    /** The chance that a message succeeds after exactly this many repeats. */
    public double shareWith(int repeats) {
        return made[repeats] - made[repeats + 1];
    }

    /** The chance that a message has succeeded after this many repeats or fewer. */
    public double shareWithin(int repeats) {
        return 1 - made[repeats + 1];
    }

    /** The chance that an attempt, counted from 0, fails if it is made. */
    public double failureOf(int attempt) {
        return made[attempt] == 0 ? 0 : made[attempt + 1] / made[attempt];
    }

    public double meanRepeats() {
        double repeats = 0;
        for (int attempt = 1; attempt < attempts(); attempt++) {
            repeats += made[attempt];
        }
        return repeats;
    }

    /** From the start of the first backoff until the message succeeds or is given up. */
    public double meanDelayMicros() {
        double holdingMicros = rtsPasses * exchange.fullMicros() + (1 - rtsPasses) * exchange.abortedMicros();
        double micros = 0;
        for (int attempt = 0; attempt < attempts(); attempt++) {
            int window = ShankarExchange.MIN_WINDOW << Math.min(attempt, ShankarExchange.DOUBLINGS);
            micros += made[attempt] * (ShankarExchange.SLOT_MICROS * (window - 1) / 2 + holdingMicros);
        }
        return micros;
    }

    /** The share of the channel's capacity that a lone, saturated sender fills with messages that succeed. */
    public double efficiency() {
        return shareWithin(attempts() - 1) * exchange.usefulMicros() / meanDelayMicros();
    }

    private int attempts() {
        return made.length - 1;
    }
}
