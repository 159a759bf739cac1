package org.rollcall.tools.analyze;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/**
 * Saturated unicast in one collision domain, after Bianchi (IEEE JSAC 18(3), 2000), with a limit on attempts.
 *
 * @param attempts the most for one message
 */
public record Bianchi(Phy phy, Rate rate, Rate controlRate, int msduBytes, int attempts) {
    private static final int BISECTIONS = 60;
    private static final int DATA_OVERHEAD_BYTES = 28;
    private static final int RTS_BYTES = 20;
    private static final int REPLY_BYTES = 14;

    /** Whether RTS and CTS precede the data. */
    public enum Access {
        BASIC,
        RTS
    }

    /** What bystanders wait after a collision. It is EIFS only if they began to receive one of the frames. */
    public enum Pause {
        DIFS,
        EIFS
    }

    public double goodputMbps(int senders, Access access, Pause afterCollision) {
        double sends = sendChance(senders);
        double idle = StrictMath.pow(1 - sends, senders);
        double success = senders * sends * StrictMath.pow(1 - sends, senders - 1);
        int data = rate.airtimeNanos(DATA_OVERHEAD_BYTES + msduBytes);
        int rts = controlRate.airtimeNanos(RTS_BYTES);
        int reply = phy.sifsNanos() + controlRate.airtimeNanos(REPLY_BYTES);
        int handshake = access == Access.RTS ? rts + reply + phy.sifsNanos() : 0;
        int successNanos = handshake + data + reply + phy.difsNanos();
        int collisionNanos = (access == Access.RTS ? rts : data)
                + (afterCollision == Pause.EIFS ? phy.eifsNanos() : phy.difsNanos());
        double meanSlotNanos = idle * phy.slotNanos() + success * successNanos + (1 - idle - success) * collisionNanos;
        return success * 8000 * msduBytes / meanSlotNanos;
    }

    /** The chance that a frame meets another. */
    public double collisionChance(int senders) {
        return 1 - StrictMath.pow(1 - sendChance(senders), senders - 1);
    }

    /** Bianchi's tau: the chance of sending in a slot that causes the very collision chance that it assumes. */
    public double sendChance(int senders) {
        double low = 0;
        double high = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (attemptsPerSlot(1 - StrictMath.pow(1 - middle, senders - 1)) > middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private double attemptsPerSlot(double collisionChance) {
        double made = 0;
        double slots = 0;
        double reached = 1;
        int window = phy.minContentionWindow() + 1;
        for (int attempt = 0; attempt < attempts; attempt++) {
            made += reached;
            slots += reached * (window + 1) / 2;
            reached *= collisionChance;
            window = Math.min(2 * window, phy.maxContentionWindow() + 1);
        }
        return made / slots;
    }
}
