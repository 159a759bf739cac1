package org.rollcall.mac.transfer;

import org.jspecify.annotations.Nullable;

/** How a receiver's last few transfers ended, so that senders who are still at work do not make it start them again. */
final class Endings {
    private static final int KEPT = 4;

    private final int[] transfers = new int[KEPT];
    private final Progress[] results = new Progress[KEPT];
    private int next;

    Endings() {
        for (int i = 0; i < KEPT; i++) {
            results[i] = new Progress();
        }
    }

    void add(int transfer, Progress result) {
        transfers[next] = transfer;
        results[next].copyFrom(result);
        next = (next + 1) % KEPT;
    }

    @Nullable
    Progress find(int transfer) {
        for (int i = 0; i < KEPT; i++) {
            if (transfers[i] == transfer && results[i].stage.isFinal()) {
                return results[i];
            }
        }
        return null;
    }
}
