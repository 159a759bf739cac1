package org.rollcall.mac.multicast.riskrts;

import org.rollcall.mac.family.protection.RtsCtsSender;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;

final class RiskRtsSender extends RtsCtsSender {

    private final long memoryNanos;

    // Both take in every frame. The older is the one in use, until it is cleared and they change places.
    private TerminalLists older;
    private TerminalLists newer;
    private long changeNanos;

    RiskRtsSender(Mac mac, long memoryNanos, int stations) {
        super(mac);
        this.memoryNanos = memoryNanos;
        older = new TerminalLists(stations);
        newer = new TerminalLists(stations);
        changeNanos = mac.nowNanos() + memoryNanos;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        boolean telling = frame.hasSequenceControl() || frame.kind() == FrameKind.RTS;
        if (telling
                && mac.maxMessages() > 0
                && !Address.isGroup(frame.transmitter())
                && frame.transmitter() != mac.address()) {
            age(reception.endNanos());
            long receiver = Address.isGroup(frame.receiver()) || frame.receiver() == mac.address()
                    ? Address.NONE
                    : frame.receiver();
            newer.onHeard(frame.transmitter(), receiver);
            if (!older.onHeard(frame.transmitter(), receiver)) {
                mac.count(Counter.TABLE_FULL);
            }
        }
        return false;
    }

    @Override
    protected long chooseResponder(long startNanos) {
        age(startNanos);
        return older.choose();
    }

    @Override
    protected void onSilence(long responder) {
        if (isLastRound()) {
            older.drop(responder);
            newer.drop(responder);
        }
    }

    private void age(long nowNanos) {
        if (nowNanos < changeNanos) {
            return;
        }
        TerminalLists cleared = older;
        cleared.clear();
        older = newer;
        newer = cleared;
        changeNanos += memoryNanos;
        if (nowNanos >= changeNanos) {
            older.clear();
            changeNanos = nowNanos + memoryNanos;
        }
    }
}
