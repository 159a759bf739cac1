package org.rollcall.mac.pace;

import org.rollcall.mac.frame.Address;

/** Counts what the station sends, puts probes between its frames, and turns their echoes into samples for the pace. */
final class Prober {
    // A probe follows 32 frames, but within these times. It also needs four full frames, so light traffic has none.
    private static final int FRAMES_A_PROBE = 32;
    private static final int LEAST_FRAMES_A_PROBE = 4;
    private static final long LEAST_GAP_NANOS = 10 * Units.MILLISECOND;
    private static final long LONGEST_GAP_NANOS = 40 * Units.MILLISECOND;

    /** So many probes after a start come at the least gap, to find the rate soon. */
    private static final int HURRIED_PROBES = 24;

    private static final int PROBES_A_BURST = 8;
    private static final int BURST_FRAMES = 4;
    private static final long BURST_NANOS = 2 * Units.MILLISECOND;

    /** A power of two. An echo of an older probe is ignored. */
    private static final int KEPT_PROBES = 128;

    private static final int FEW_KEPT_PROBES = 4;
    private static final int KEPT_FRAMES_A_PROBE = 8;

    /** After so long with no probe, sender and hearers begin anew. */
    static final long PAUSE_NANOS = 5 * Units.SECOND;

    private static final long LEAST_SILENCE_NANOS = 300 * Units.MILLISECOND;
    private static final long LONGEST_DELAY_NANOS = 60 * Units.SECOND;

    // By how much another hearer's path must be worse, beyond twice the delay.
    private static final int DELAY_MARGIN_MILLIS = 10;
    private static final int LOSS_MARGIN_PERCENT = 15;

    private final Pace pace;
    private final Witness witness = new Witness();
    private final Sample[] probes;
    /** When the latest frames that the witness is to hear were sent. */
    private final int[] frameMicros;

    private final int frameBytes;
    private final int life;

    private long sentBytes;
    private int groupFrames;
    private int witnessFrames;

    private int number;
    private int sinceStart;
    private long probedNanos = -PAUSE_NANOS;
    private long probedBytes;

    /** The first probe whose echo is of use. */
    private int awaited;

    /** When the silence began to count, or last halved the pace. */
    private long silenceNanos;

    private long burstBytes;
    private boolean bursting;

    Prober(Pace pace, int frameBytes, int life, boolean sendsMuch) {
        this.pace = pace;
        this.frameBytes = frameBytes;
        this.life = life & PaceFrame.NUMBER_MASK;
        probes = new Sample[sendsMuch ? KEPT_PROBES : FEW_KEPT_PROBES];
        frameMicros = new int[KEPT_FRAMES_A_PROBE * probes.length];
        for (int i = 0; i < probes.length; i++) {
            probes[i] = new Sample();
        }
    }

    /** Whether frames are to go with no pause, which is made up for afterwards. */
    boolean isBursting() {
        return burstBytes > 0;
    }

    void onSent(long destination, int bytes, long nowNanos) {
        if (nowNanos - probedNanos >= PAUSE_NANOS) {
            sinceStart = 0;
            awaited = number;
            pace.restart(nowNanos);
        }
        sentBytes += bytes;
        burstBytes -= bytes;
        if (Address.isGroup(destination) || destination == witness.address) {
            frameMicros[(groupFrames + witnessFrames) & (frameMicros.length - 1)] = (int) (nowNanos / 1000);
        }
        groupFrames += Address.isGroup(destination) ? 1 : 0;
        witnessFrames += destination == witness.address ? 1 : 0;
        witness.onSent(destination, bytes);
    }

    boolean isDue(long nowNanos) {
        if (bursting) {
            return burstBytes <= 0;
        }
        if (sentBytes - probedBytes < (long) LEAST_FRAMES_A_PROBE * frameBytes) {
            return false;
        }
        long gapNanos = sinceStart < HURRIED_PROBES ? 0 : Units.nanos((long) FRAMES_A_PROBE * frameBytes, pace.rate());
        return nowNanos - probedNanos >= Units.clamp(gapNanos, LEAST_GAP_NANOS, LONGEST_GAP_NANOS);
    }

    void writeProbe(PaceFrame probe, long ownAddress, long nowNanos) {
        if (!bursting && witness.beforeProbe(pace.loss(), nowNanos)) {
            awaited = number;
            pace.onNewWitness();
        }
        watchSilence(nowNanos);
        Sample sample = probes[number & (probes.length - 1)];
        sample.number = number & PaceFrame.NUMBER_MASK;
        sample.sentNanos = nowNanos;
        sample.sentBytes = sentBytes;
        sample.groupFrames = groupFrames;
        sample.witnessFrames = witnessFrames;
        sample.endsBurst = bursting;
        probe.begin(
                pace.isDraining() ? PaceFrame.DRAINING_PROBE : PaceFrame.PROBE,
                witness.probeReceiver(),
                ownAddress,
                life,
                number,
                (int) (nowNanos / 1000),
                groupFrames);
        boolean listens = witness.mayChange(nowNanos);
        long delayBarMillis = 2 * pace.delayNanos() / Units.MILLISECOND + DELAY_MARGIN_MILLIS;
        probe.finishProbe(
                witness.address,
                witness.odds(),
                listens ? (int) Math.min(delayBarMillis, PaceFrame.NO_DELAY_BAR) : PaceFrame.NO_DELAY_BAR,
                listens ? (int) (pace.loss() / Units.PERCENT) + LOSS_MARGIN_PERCENT : PaceFrame.NO_LOSS_BAR);
        number++;
        sinceStart = Math.min(HURRIED_PROBES, sinceStart + 1);
        probedNanos = nowNanos;
        probedBytes = sentBytes;
        bursting = sinceStart == HURRIED_PROBES && (number & (PROBES_A_BURST - 1)) == 0;
        burstBytes = bursting ? Math.max((long) BURST_FRAMES * frameBytes, Units.bytes(pace.rate(), BURST_NANOS)) : 0;
    }

    void onEcho(PaceFrame echo, int otherSenders, long nowNanos) {
        Sample sample = probes[echo.number() & (probes.length - 1)];
        int behind = (number - echo.number()) & PaceFrame.NUMBER_MASK;
        if (echo.life() != life
                || behind == 0
                || sample.number != echo.number()
                || nowNanos - sample.sentNanos > LONGEST_DELAY_NANOS) {
            return;
        }
        long station = echo.frame.transmitter();
        if (station != witness.address) {
            if (!witness.onOffer(station, echo.kind() == PaceFrame.COMPLAINT, nowNanos)) {
                return;
            }
            pace.onNewWitness();
        } else if (behind > number - awaited) {
            return;
        }
        awaited = number - behind + 1;
        witness.onAnswer(sample.sentNanos, nowNanos);
        sample.heardFrames = echo.groupFrames() + echo.ownFrames();
        int unreadMicros = unreadMicros(sample, echo);
        sample.transitMicros = echo.micros() - unreadMicros;
        // No probe can have waited for longer than its round trip, whatever the witness's clock has done.
        sample.delayNanos = Units.clamp(1000L * (echo.delayMicros() - unreadMicros), 0, witness.roundTripNanos);
        sample.roundTripNanos = witness.roundTripNanos;
        pace.onSample(sample, sentBytes, otherSenders, nowNanos);
    }

    /** How long, at least, a probe lay unread in a busy host. The frames that were read with it had come by then too. */
    private int unreadMicros(Sample probe, PaceFrame echo) {
        int last = probe.groupFrames + probe.witnessFrames + echo.framesBehind() - 1;
        int age = groupFrames + witnessFrames - last;
        if (echo.framesBehind() == 0 || age <= 0 || age > frameMicros.length) {
            return 0;
        }
        int laterMicros = frameMicros[last & (frameMicros.length - 1)] - (int) (probe.sentNanos / 1000);
        return (int) Units.clamp((long) laterMicros - echo.heldMicros(), 0, echo.delayMicros());
    }

    /** Probes that nobody echoes, even when all are called, halve the pace. */
    private void watchSilence(long nowNanos) {
        if (!witness.hasCalledAll()) {
            silenceNanos = nowNanos;
        } else if (nowNanos - silenceNanos > Math.max(LEAST_SILENCE_NANOS, 2 * witness.roundTripNanos)) {
            silenceNanos = nowNanos;
            pace.onSilence();
        }
    }
}
