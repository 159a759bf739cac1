package org.rollcall.mac.multicast.bsma;

import org.rollcall.mac.family.groupcts.GroupCtsMember;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/** Sends a NAK if the data that its CTS asked for does not come. */
final class BsmaMember extends GroupCtsMember implements Timer.Listener {
    private final Timer timer;
    private final Frame nak = new Frame(CodedControl.BYTES);
    private final int afterDataNanos;

    // The data that this station's last CTS asked for.
    private long sender = Address.NONE;
    private long group;
    private long dataEndNanos;

    BsmaMember(Mac mac) {
        super(mac);
        timer = mac.newTimer(this);
        afterDataNanos = Bsma.afterDataNanos(mac);
    }

    @Override
    protected void onAnswered(Frame rts, long endNanos) {
        sender = rts.transmitter();
        group = rts.receiver();
        dataEndNanos = endNanos + rts.reservedNanos() - afterDataNanos;
        timer.setAfterFrame(
                dataEndNanos + mac.maxRoundTripNanos() + Durations.TOLERANCE_NANOS,
                Durations.driftNanos(rts.reservedNanos()));
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (frame.kind() == FrameKind.DATA && frame.transmitter() == sender && frame.receiver() == group) {
            timer.cancel();
        }
        return super.onFrame(frame, reception);
    }

    /** The paper's WAIT_FOR_DATA has run out. */
    @Override
    public void onTimer() {
        if (mac.canReply() && mac.isMemberOf(group)) {
            mac.reply(
                    CodedControl.write(nak, CodePoints.CONTROL_NAK, sender, 0),
                    mac.controlRate(),
                    Math.max(dataEndNanos + mac.phy().sifsNanos(), mac.nowNanos() + mac.leadNanos()));
        }
    }
}
