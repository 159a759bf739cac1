package org.rollcall.mac.multicast.mmfp;

import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.listed.ListedSender;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

final class MmfpSender extends ListedSender {
    private final ReplySchedule slots;
    private final RtsOptions options;
    private final int defaultQuorum;
    private int ctsCount;
    private int confirmed;

    MmfpSender(Mac mac, ReplySchedule slots, RtsOptions options, int quorum) {
        super(mac, slots);
        this.slots = slots;
        this.options = options;
        defaultQuorum = quorum;
    }

    @Override
    public void onMessage(Message message) {
        confirmed = 0;
        super.onMessage(message);
    }

    @Override
    protected void beginList(Frame into) {
        ctsCount = 0;
        MemberListFrame.write(
                into,
                CodePoints.CONTROL_POLL,
                message().destination(),
                mac.address(),
                options.numberOf(message()),
                dataAirtimeNanos());
    }

    @Override
    protected long beforeDataNanos(int members) {
        return slots.untilNextFrameNanos(members);
    }

    /**
     * The radio does not report a subchannel's frame until it has ended, so whatever drift the slot has no room for is
     * waited out.
     */
    @Override
    protected void awaitAcks(Timer timer, long endNanos, long driftNanos) {
        timer.set(endNanos + Math.max(0, driftNanos - spareNanos()));
    }

    /** What the last slot has left after the answer of the furthest member listed. */
    private long spareNanos() {
        int furthestNanos = 0;
        for (int place = 0; place < listedCount(); place++) {
            furthestNanos = Math.max(furthestNanos, message().roundTripNanos(memberAt(place)));
        }
        return (long) mac.maxRoundTripNanos() - furthestNanos;
    }

    @Override
    public void onSubchannelFrame(int subchannel, Frame frame, Reception reception) {
        int member = memberAt(slots.placeOf(subchannel, reception.startNanos() - frameEndNanos()));
        if (member == ReplySchedule.NOBODY) {
            return;
        }
        if (state() == State.AWAIT_CLEARANCE && frame.is(FrameKind.CTS, mac.address())) {
            ctsCount++;
        } else if (state() == State.AWAIT_ACK
                && frame.is(FrameKind.ACK, mac.address())
                && message().isOpen(member)) {
            message().confirm(member);
            confirmed++;
        }
    }

    /**
     * Enough CTSs for the quorum to be in reach. In the last round one will do, so that a message is not lost to all.
     */
    @Override
    protected boolean isCleared() {
        return ctsCount
                >= (isLastRound() ? 1 : Math.max(1, Math.min(listedCount(), quorum() - confirmed - unlisted())));
    }

    @Override
    protected boolean isServed() {
        return super.isServed() || (quorum() > 0 && confirmed >= quorum());
    }

    private int quorum() {
        int own = message().quorum();
        return own > 0 ? own : defaultQuorum;
    }
}
