package org.rollcall.mac.multicast.tanggerla;

import org.rollcall.mac.family.groupcts.GroupCtsSender;
import org.rollcall.mac.protocol.Mac;

/** Sends the data once, and hears nothing of what became of it. */
final class TangGerlaSender extends GroupCtsSender {
    TangGerlaSender(Mac mac, boolean countsEnergy) {
        super(mac, countsEnergy, 0);
    }

    @Override
    public boolean needsMembers() {
        return false;
    }

    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    protected void onCleared(long startNanos) {
        sendAndFinish(startNanos);
    }
}
