package org.rollcall.host.link;

/**
 * Notices a driver that takes frames and drops them. Linux gives each injected frame back once it has been sent. Some
 * drivers never do, so a frame that is addressed to this station counts as well: it shows that someone hears us.
 */
final class SilenceWatch {
    static final int FRAMES = 4;
    static final long PATIENCE_NANOS = 2_000_000_000L;

    private long unconfirmed;
    private long firstNanos;

    void onInjected(long nowNanos) {
        if (unconfirmed++ == 0) {
            firstNanos = nowNanos;
        }
    }

    void onSignOfSending() {
        unconfirmed = 0;
    }

    boolean isSilent(long nowNanos) {
        return unconfirmed >= FRAMES && nowNanos - firstNanos >= PATIENCE_NANOS;
    }
}
