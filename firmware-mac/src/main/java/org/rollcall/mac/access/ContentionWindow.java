package org.rollcall.mac.access;

import org.rollcall.hal.Phy;
import org.rollcall.mac.host.StationConfig;

/** The contention window, and the station's two retry counts that drive it. Each frame has counts of its own. */
public final class ContentionWindow {
    private final Phy phy;
    private final StationConfig config;

    private int size;
    private int shortCount;
    private int longCount;

    public ContentionWindow(Phy phy, StationConfig config) {
        this.phy = phy;
        this.config = config;
        size = phy.minContentionWindow();
    }

    /** A backoff is drawn from 0 to this, ends included. */
    int size() {
        return size;
    }

    /** After a group frame, and at a retry limit. */
    public void reset() {
        size = phy.minContentionWindow();
        shortCount = 0;
        longCount = 0;
    }

    void widen() {
        size = Math.min(2 * size + 1, phy.maxContentionWindow());
    }

    /** A CTS or an ACK did not come. The long count is for frames above the RTS threshold. */
    public void onFailure(boolean isLong) {
        boolean atLimit = isLong ? ++longCount >= config.longRetryLimit : ++shortCount >= config.retryLimit;
        if (atLimit) {
            reset();
        } else {
            widen();
        }
    }

    /** A CTS clears the short count, but leaves the window. */
    public void onCts() {
        shortCount = 0;
    }

    public void onAck(boolean isLong) {
        size = phy.minContentionWindow();
        if (isLong) {
            longCount = 0;
        } else {
            shortCount = 0;
        }
    }
}
