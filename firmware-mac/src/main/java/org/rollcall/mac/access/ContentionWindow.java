package org.rollcall.mac.access;

import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.link.RetryListener;

/** The contention window, and one contender's two retry counts that drive it. Each frame has counts of its own. */
public final class ContentionWindow implements RetryListener {
    private final int minSize;
    private final int maxSize;
    private final StationConfig config;

    private int size;
    private int shortCount;
    private int longCount;

    public ContentionWindow(int minSize, int maxSize, StationConfig config) {
        this.minSize = minSize;
        this.maxSize = maxSize;
        this.config = config;
        size = minSize;
    }

    /** A backoff is drawn from 0 to this, ends included. */
    int size() {
        return size;
    }

    /** After a group frame, and at a retry limit. */
    void reset() {
        size = minSize;
        shortCount = 0;
        longCount = 0;
    }

    void widen() {
        size = Math.min(2 * size + 1, maxSize);
    }

    /** The long count is for frames above the RTS threshold. */
    @Override
    public void onFailure(boolean isLong) {
        boolean atLimit = isLong ? ++longCount >= config.longRetryLimit : ++shortCount >= config.retryLimit;
        if (atLimit) {
            reset();
        } else {
            widen();
        }
    }

    /** A CTS clears the short count, but leaves the window. */
    @Override
    public void onCts() {
        shortCount = 0;
    }

    @Override
    public void onAck(boolean isLong) {
        size = minSize;
        if (isLong) {
            longCount = 0;
        } else {
            shortCount = 0;
        }
    }

    @Override
    public void onGivenUp() {
        reset();
    }
}
