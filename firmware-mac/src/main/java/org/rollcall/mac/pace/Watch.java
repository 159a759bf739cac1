package org.rollcall.mac.pace;

import org.rollcall.hal.Entropy;
import org.rollcall.mac.frame.Address;

/** What a hearer knows of one sender's path to it, and the echo that it owes. */
final class Watch {
    /** The quickest transit is let rise by one part in so many of the time that passes, for clocks drift and routes change. */
    private static final int CREEP = 2000;

    /** A host that stalls for a moment is no bottleneck. */
    private static final long COMPLAINT_AFTER_NANOS = 400 * Units.MILLISECOND;

    /** One in eight of those who could complain do so, since there may be many. */
    private static final int COMPLAINT_ODDS = 3;

    /** A hearer that loses more than this cannot be served at any pace that would suit the rest. */
    private static final long HOPELESS = 75 * Units.PERCENT;

    private static final int LOSS_MEMORY_FRAMES = 256;

    long sender = Address.NONE;
    long probedNanos;
    int groupFrames;
    int ownFrames;

    /** The kind of echo that is owed, or 0. */
    int owed;

    private int life;
    private int number;
    private int transitMicros;
    private int delayMicros;
    private int groupFramesAtProbe;
    private int ownFramesAtProbe;
    private int sentAtProbe;
    private int quickestMicros;
    private long belowBarNanos;
    private long loss;

    void onProbe(PaceFrame probe, long ownAddress, long nowNanos, Entropy entropy) {
        int transit = (int) (nowNanos / 1000) - probe.micros();
        if (sender != probe.frame.transmitter()
                || life != probe.life()
                || nowNanos - probedNanos > Prober.PAUSE_NANOS) {
            begin(probe, transit, nowNanos);
        } else if ((short) (probe.number() - number) <= 0) {
            return;
        }
        measureDelay(transit, nowNanos);
        measureLoss(probe.groupFrames());
        number = probe.number();
        probedNanos = nowNanos;
        ownFramesAtProbe = ownFrames;
        if (delayMicros / 1000 <= probe.delayBarMillis() || probe.delayBarMillis() == PaceFrame.NO_DELAY_BAR) {
            belowBarNanos = nowNanos;
        }
        boolean isWorse = loss < HOPELESS
                && (nowNanos - belowBarNanos >= COMPLAINT_AFTER_NANOS || loss > probe.lossBarPercent() * Units.PERCENT);
        if (probe.witness() == ownAddress || wins(probe.odds(), entropy)) {
            owed = PaceFrame.ECHO;
        } else {
            owed = isWorse && wins(COMPLAINT_ODDS, entropy) ? PaceFrame.COMPLAINT : 0;
        }
    }

    void writeEcho(PaceFrame echo, long ownAddress, long nowNanos) {
        echo.begin(owed, sender, ownAddress, life, number, transitMicros, groupFramesAtProbe);
        int framesBehind = groupFrames - groupFramesAtProbe + ownFrames - ownFramesAtProbe;
        echo.finishEcho(ownFramesAtProbe, delayMicros, (int) ((nowNanos - probedNanos) / 1000), framesBehind);
        owed = 0;
    }

    private void begin(PaceFrame probe, int transit, long nowNanos) {
        sender = probe.frame.transmitter();
        life = probe.life();
        quickestMicros = transit;
        probedNanos = nowNanos;
        belowBarNanos = nowNanos;
        sentAtProbe = probe.groupFrames();
        groupFramesAtProbe = groupFrames;
        loss = 0;
    }

    private void measureDelay(int transit, long nowNanos) {
        quickestMicros += (int) ((nowNanos - probedNanos) / 1000 / CREEP);
        quickestMicros = transit - quickestMicros < 0 ? transit : quickestMicros;
        transitMicros = transit;
        delayMicros = transit - quickestMicros;
    }

    private void measureLoss(int sentNow) {
        int sent = sentNow - sentAtProbe;
        if (sent > 0) {
            long lost = Units.clamp((long) sent - (groupFrames - groupFramesAtProbe), 0, sent);
            loss += (lost * Units.ONE - loss * sent) / Math.max(sent, LOSS_MEMORY_FRAMES);
        }
        sentAtProbe = sentNow;
        groupFramesAtProbe = groupFrames;
    }

    private static boolean wins(int odds, Entropy entropy) {
        return odds < 31 && (entropy.randomBits() & ((1 << (odds & 31)) - 1)) == 0;
    }
}
